import type { EstimateMap } from '../../../src-shared/api/estimation.ts';
import type { Area } from '../../../src-shared/domain/geography.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import { sensorsPerTarget } from '../../estimation/blocks.ts';
import { assembleMap } from '../../estimation/maps.ts';
import { initialStep } from '../../estimation/overview.ts';
import { barrierNotes, gridOfAtMost, type GridTargets } from '../../estimation/targets.ts';
import type { WithCovariates } from '../../network/covariates.ts';
import type { IntervalOptions } from '../../uncertainty/target-estimator.ts';
import { covariateNotes } from './map-notes.ts';
import type { OpenModel } from './open-model.ts';
import { mapCovariates } from './requested-targets.ts';

/** A map that is readied once, and then drawn for any step. */
export interface LiveMap {
  readonly targets: GridTargets;
  readonly warnings: readonly string[];
  at(step: number): EstimateMap;
}

interface MapSettings extends IntervalOptions {
  readonly area: Area | null;
}

const REDRAW_MS = 35;
const [FEWEST_CELLS, MOST_CELLS] = [600, 20_000];
/** Bounds the target × sensor matrices, and the wait for the first map. */
const MOST_PAIRS = 2_000_000;

function ready(
  model: OpenModel,
  settings: MapSettings,
  cells: number,
  withCovariates?: WithCovariates,
): LiveMap {
  const { network, predictor } = model;
  const targets = gridOfAtMost(network, cells, settings.area, withCovariates);
  const estimator = predictor.prepare(network, targets.sites(0, targets.count), settings);
  const { extrapolated } = estimator;
  return {
    targets,
    warnings: [...covariateNotes(predictor, model, targets), ...barrierNotes(settings.area)],
    at: (start) =>
      assembleMap(targets, [
        { firstTarget: 0, extrapolated, estimates: estimator.series({ start, end: start + 1 }) },
      ]),
  };
}

/** Timed on a coarse map, since it depends on the method, the engine and the machine. */
function affordableCells(model: OpenModel): number {
  const coarse = ready(model, { area: null, level: 0.9, limit: null }, FEWEST_CELLS);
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

const latest = new WeakMap<OpenModel, { cells: number; key: string; map: LiveMap }>();

export async function liveMap(
  model: OpenModel,
  { area, level, limit }: MapSettings,
  progress: ReportProgress,
): Promise<LiveMap> {
  const key = JSON.stringify([area, level, limit]);
  const known = latest.get(model);
  if (known?.key === key) return known.map;
  const cells = known?.cells ?? affordableCells(model);
  const map = ready(
    model,
    { area, level, limit },
    cells,
    await mapCovariates(model, area, progress),
  );
  latest.set(model, { cells, key, map });
  return map;
}
