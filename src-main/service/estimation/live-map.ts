import type { EstimateMap } from '../../../src-shared/api/estimation.ts';
import type { Area } from '../../../src-shared/domain/geography.ts';
import { sensorsPerTarget } from '../../estimation/blocks.ts';
import { assembleMap } from '../../estimation/maps.ts';
import { initialStep } from '../../estimation/overview.ts';
import { gridOfAtMost, type GridTargets } from '../../estimation/targets.ts';
import type { IntervalOptions } from '../../uncertainty/target-estimator.ts';
import type { OpenModel } from './open-model.ts';

/** A map that is readied once, and then drawn for any step. */
export interface LiveMap {
  readonly targets: GridTargets;
  at(step: number): EstimateMap;
}

interface MapSettings extends IntervalOptions {
  readonly area: Area | null;
}

const REDRAW_MS = 35;
const [FEWEST_CELLS, MOST_CELLS] = [600, 20_000];
/** Bounds the target × sensor matrices, and the wait for the first map. */
const MOST_PAIRS = 2_000_000;

function ready({ network, predictor }: OpenModel, settings: MapSettings, cells: number): LiveMap {
  const targets = gridOfAtMost(network, cells, settings.area);
  const estimator = predictor.prepare(network, targets.sites(0, targets.count), settings);
  const { extrapolated } = estimator;
  return {
    targets,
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

export function liveMap(model: OpenModel, { area, level, limit }: MapSettings): LiveMap {
  const key = JSON.stringify([area, level, limit]);
  const known = latest.get(model);
  if (known?.key === key) return known.map;
  const cells = known?.cells ?? affordableCells(model);
  const map = ready(model, { area, level, limit }, cells);
  latest.set(model, { cells, key, map });
  return map;
}
