import type { EstimateMap } from '../../src-shared/api/estimation.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import type { Network } from '../network/network.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import { estimateBlocks, type EstimateBlock } from './blocks.ts';
import type { Question } from '../uncertainty/target-estimator.ts';
import type { StretchTargets } from './stretch-targets.ts';
import type { GridTargets } from './targets.ts';

export type MapTargets = GridTargets | StretchTargets;

/** Null for a map along the roads. */
const gridOf = (targets: MapTargets): EstimateMap['grid'] =>
  'grid' in targets ? targets.grid : null;

function emptyLayer(targets: MapTargets): Float32Array {
  const size =
    'grid' in targets ? targets.grid.columns * targets.grid.rows : targets.stretches.length;
  return new Float32Array(size).fill(NaN);
}

/** From a value for each target. */
export function layerOf(targets: MapTargets, values: Float32Array): Float32Array {
  const layer = emptyLayer(targets);
  for (let at = 0; at < values.length; at++) layer[targets.cells[at]] = values[at];
  return layer;
}

/** Lays blocks of one row each out on their grid, or along the roads. */
export function assembleMap(
  targets: MapTargets,
  blocks: Iterable<Pick<EstimateBlock, 'firstTarget' | 'extrapolated' | 'estimates'>>,
): EstimateMap {
  const { cells } = targets;
  const empty = (): Float32Array => emptyLayer(targets);
  const [estimate, lower, upper, extrapolated] = [empty(), empty(), empty(), empty()];
  let exceedance: Float32Array | null = null;
  for (const { firstTarget, estimates, extrapolated: flags } of blocks) {
    for (let at = 0; at < flags.length; at++) {
      if (Number.isNaN(estimates.estimate[at])) continue;
      const cell = cells[firstTarget + at];
      estimate[cell] = estimates.estimate[at];
      lower[cell] = estimates.lower[at];
      upper[cell] = estimates.upper[at];
      extrapolated[cell] = flags[at];
      if (estimates.exceedance) (exceedance ??= empty())[cell] = estimates.exceedance[at];
    }
    if (estimates.exceedance) exceedance ??= empty();
  }
  return { grid: gridOf(targets), estimate, lower, upper, exceedance, extrapolated };
}

/** A map whose other layers are empty. */
export function bareMap(targets: MapTargets, estimate: Float32Array): EstimateMap {
  const none = new Float32Array();
  return {
    grid: gridOf(targets),
    estimate,
    lower: none,
    upper: none,
    exceedance: null,
    extrapolated: none,
  };
}

/** The map of one step, or of the mean over several. */
export function estimateMap(
  predictor: Predictor,
  network: Network,
  targets: MapTargets,
  question: Omit<Question, 'mean'>,
  progress: ReportProgress,
): EstimateMap {
  const mean = question.range.end - question.range.start > 1;
  return assembleMap(
    targets,
    estimateBlocks(predictor, network, targets, { ...question, mean }, progress),
  );
}

/** Half the interval's width: the "±" of each cell. */
export function halfWidths({ lower, upper }: Pick<EstimateMap, 'lower' | 'upper'>): Float32Array {
  return upper.map((bound, at) => (bound - lower[at]) / 2);
}
