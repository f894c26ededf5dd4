import type { EstimateMap } from '../../../src-shared/api/estimation.ts';
import type { Area } from '../../../src-shared/domain/geography.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import { sensorsPerTarget } from '../../estimation/blocks.ts';
import { assembleMap, layerOf, type MapTargets } from '../../estimation/maps.ts';
import { initialStep } from '../../estimation/overview.ts';
import { stretchTargets } from '../../estimation/stretch-targets.ts';
import { gridOfAtMost } from '../../estimation/targets.ts';
import { healthWarnings } from '../../health/health.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import type { IntervalOptions } from '../../uncertainty/target-estimator.ts';
import { coverNotes, covariateNotes } from './map-notes.ts';
import type { OpenModel } from './open-model.ts';
import { mapCovariates } from './requested-targets.ts';

/** A map that is readied once, and then drawn for any step. */
export interface LiveMap {
  readonly targets: MapTargets;
  readonly limit: number | null;
  readonly warnings: readonly string[];
  at(step: number): EstimateMap;
  estimateAt(step: number): Float32Array;
}

interface MapSettings extends IntervalOptions {
  readonly area: Area | null;
  readonly alongRoads?: boolean;
}

const REDRAW_MS = 35;
const [FEWEST_CELLS, MOST_CELLS] = [600, 20_000];
/** Bounds the target × sensor matrices, and the wait for the first map. */
const MOST_PAIRS = 2_000_000;

function ready(model: OpenModel, settings: MapSettings, targets: MapTargets): LiveMap {
  const { network, predictor } = model;
  const estimator = predictor.prepare(network, targets.sites(0, targets.count), settings);
  const { extrapolated } = estimator;
  return {
    targets,
    limit: settings.limit,
    warnings: [
      ...healthWarnings(model.unscreened),
      ...covariateNotes(predictor, model, targets),
      ...coverNotes(targets, settings.area),
    ],
    at: (start) =>
      assembleMap(targets, [
        { firstTarget: 0, extrapolated, estimates: estimator.series({ start, end: start + 1 }) },
      ]),
    estimateAt: (start) => layerOf(targets, estimator.estimates({ start, end: start + 1 })),
  };
}

/** Timed on a coarse map, since it depends on the method, the engine and the machine. */
function affordableCells(model: OpenModel): number {
  const targets = gridOfAtMost(model.network, FEWEST_CELLS, null);
  const coarse = ready(model, { area: null, level: 0.9, limit: null }, targets);
  const step = initialStep(model.network);
  const triesMs = [0, 1, 2].map(() => {
    const startMs = performance.now();
    coarse.at(step);
    return performance.now() - startMs;
  });
  const inTime = (FEWEST_CELLS * REDRAW_MS) / Math.min(...triesMs);
  return Math.max(
    FEWEST_CELLS,
    Math.min(MOST_CELLS, MOST_PAIRS / sensorsPerTarget(model.predictor, model.network), inTime),
  );
}

const latest = new WeakMap<OpenModel, { cells?: number; key: string; map: LiveMap }>();

export async function liveMap(
  model: OpenModel,
  { area, level, limit, alongRoads }: MapSettings,
  progress: ReportProgress,
): Promise<LiveMap> {
  const key = JSON.stringify([area, level, limit, alongRoads]);
  const known = latest.get(model);
  if (known?.key === key) return known.map;
  const { network } = model;
  const withCovariates = await mapCovariates(model, area, progress);
  let cells = known?.cells;
  const targets =
    alongRoads || linesOf(network)
      ? stretchTargets(network, area, withCovariates)
      : gridOfAtMost(network, (cells ??= affordableCells(model)), area, withCovariates);
  const map = ready(model, { area, level, limit }, targets);
  latest.set(model, { cells, key, map });
  return map;
}
