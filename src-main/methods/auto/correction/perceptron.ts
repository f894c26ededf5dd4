import { z } from 'zod';
import { floatsSchema } from '../../../../src-shared/domain/raster.ts';
import { multiply } from '../../../numerics/linear-algebra.ts';

/** One hidden layer of rectifiers beside a linear term, over standardised inputs. */
export const perceptronSchema = z.object({
  centres: floatsSchema,
  /** One over each input's deviation, or 0 for an input that never varied. */
  factors: floatsSchema,
  /** (1 + unit) × (input + 1). Row 0 is the linear term, and the last column holds the biases. */
  inward: floatsSchema,
  /** For each row of `inward`. */
  outward: floatsSchema,
});
export interface Perceptron {
  readonly centres: Float32Array;
  readonly factors: Float32Array;
  readonly inward: Float32Array;
  readonly outward: Float32Array;
}

/** In deviations. An input unlike any in training is treated as merely an extreme one. */
const WIDEST_INPUT = 4;

/** Writes the inputs, standardised, into all but the last place of `into`. */
export function standardise(
  { centres, factors }: Pick<Perceptron, 'centres' | 'factors'>,
  inputs: readonly number[],
  into: Float64Array,
): void {
  for (let input = 0; input < centres.length; input++) {
    const value = (inputs[input] - centres[input]) * factors[input];
    into[input] =
      value > WIDEST_INPUT ? WIDEST_INPUT : value < -WIDEST_INPUT ? -WIDEST_INPUT : value;
  }
}

/** Leaves each row's activation in `units`. */
export function forward(
  inward: Float64Array,
  outward: Float64Array,
  standardised: Float64Array,
  units: Float64Array,
): number {
  multiply(inward, standardised.length, standardised, units);
  let output = outward[0] * units[0];
  for (let unit = 1; unit < units.length; unit++) {
    // A rectifier without a branch, which the processor could not predict.
    units[unit] = (units[unit] + Math.abs(units[unit])) / 2;
    output += outward[unit] * units[unit];
  }
  return output;
}

export function outputOf(perceptron: Perceptron): (inputs: readonly number[]) => number {
  const [inward, outward] = [perceptron.inward, perceptron.outward].map((v) =>
    Float64Array.from(v),
  );
  const standardised = new Float64Array(perceptron.centres.length + 1).fill(1);
  const units = new Float64Array(outward.length);
  return (inputs) => {
    standardise(perceptron, inputs, standardised);
    return forward(inward, outward, standardised, units);
  };
}

export function weakened(perceptron: Perceptron, strength: number): Perceptron {
  return { ...perceptron, outward: perceptron.outward.map((weight) => weight * strength) };
}
