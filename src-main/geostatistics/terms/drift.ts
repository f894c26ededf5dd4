import { z } from 'zod';
import { product } from '../../engines/kernels/wasm/dense.ts';
import { transposed } from '../../numerics/linear-algebra.ts';
import { encodingSchema, encodingsOf, varies } from '../covariates/encoding.ts';
import { featureReader } from '../covariates/features.ts';
import { perFeature, type Term, type TermKind } from './term.ts';

const schema = z.object({
  kind: z.literal('drift'),
  variance: z.number().min(0),
  encodings: z.array(encodingSchema).min(1),
  /** For each feature, the variance of its slope. */
  slopes: z.array(z.number().min(0)),
});
export type DriftTerm = z.infer<typeof schema>;

export const isDrift = (term: Term): term is DriftTerm => term.kind === 'drift';

/**
 * `Σ slope · x · x′`: external drift, with slopes that are shrunk, and free to change at every step
 * as a lapse rate does. As their variances grow it becomes universal kriging.
 */
export const drift: TermKind<DriftTerm> = {
  schema,

  familyOn(network) {
    const encodings = encodingsOf(network).filter(varies);
    if (encodings.length === 0) return null;
    return {
      parameters: perFeature(encodings, -1.5, 9),
      termAt: (point) => ({
        kind: 'drift',
        variance: 1,
        encodings,
        slopes: Array.from(point, Math.exp),
      }),
    };
  },

  functionOn(network, { variance, encodings, slopes }) {
    const [featuresOf, width] = [featureReader(network, encodings), slopes.length];
    function weighed(squares: Float64Array): Float64Array {
      const totals = new Float64Array(squares.length / width);
      squares.forEach(
        (square, at) => (totals[Math.floor(at / width)] += variance * slopes[at % width] * square),
      );
      return totals;
    }
    return {
      isGlobal: true,
      between(from, to) {
        const scaled = featuresOf(to).values.map((x, at) => variance * slopes[at % width] * x);
        return product(featuresOf(from).values, transposed(scaled, width), width);
      },
      variancesAt(sites) {
        const { values, variances } = featuresOf(sites);
        return weighed(values.map((x, at) => x * x + variances[at]));
      },
      unknownsAt: (sites) => weighed(featuresOf(sites).variances),
      featureSlopes(sites, sensitivity) {
        const { values, variances } = featuresOf(sites);
        const totals = new Float64Array(width);
        product(sensitivity, values, sites.length).forEach((pull, at) => {
          const own = sensitivity[Math.floor(at / width) * (sites.length + 1)];
          totals[at % width] += pull * values[at] + own * variances[at];
        });
        return totals.map((total, at) => variance * slopes[at] * total);
      },
    };
  },
};
