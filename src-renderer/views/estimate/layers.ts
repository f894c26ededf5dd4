import type { EstimationOverview } from '../../../src-shared/api/estimation.ts';
import {
  SCALES,
  type ColourScale,
  type ValueRange,
} from '../../../src-shared/presentation/colours.ts';
import { percent } from '../../../src-shared/presentation/words.ts';
import type { OpenDataset } from '../../composables/use-dataset.ts';
import type { LayerName } from './choices.ts';
import type { ShownFrame } from './use-frame.ts';

export interface Layer {
  /** With the unit. */
  readonly label: string;
  readonly values: Float32Array;
  readonly scale: ColourScale;
  readonly range: ValueRange;
}

/** Null for a flat map, whose rounding errors would fill the scale. */
export function rangeOf(values: Float32Array): ValueRange | null {
  let [min, max] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < min) min = values[at];
    if (values[at] > max) max = values[at];
  }
  return max - min > 1e-5 * Math.abs(max) ? { min, max } : null;
}

/** Until the chances or the bands arrive, the estimate stands in for them, under its own label. */
export function layerOf(
  name: LayerName,
  { estimate, lower, upper, exceedance, level, limit }: ShownFrame,
  { estimateRange, uncertaintyRange }: EstimationOverview,
  { summary, withUnit, quantity }: OpenDataset,
): Layer {
  if (name === 'exceedance' && exceedance) {
    return {
      label: `Chance above ${`${limit} ${summary.unit}`.trim()} (%)`,
      values: exceedance.map((chance) => 100 * chance),
      scale: SCALES.exceedance,
      range: { min: 0, max: 100 },
    };
  }
  if (name === 'uncertainty' && upper.length > 0) {
    return {
      label: withUnit(`± of the ${percent(level)} band`),
      values: upper.map((top, cell) => (top - lower[cell]) / 2),
      scale: SCALES.uncertainty,
      range: uncertaintyRange,
    };
  }
  return { label: quantity, values: estimate, scale: SCALES.estimate, range: estimateRange };
}
