import { z } from 'zod';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { matern } from '../../engines/kernels/wasm/dense.ts';
import { spreadOver } from '../../network/sample.ts';
import {
  centreOf,
  compassAt,
  pairDistancesKm,
  pointsOf,
  positionsOf,
} from '../../network/sphere.ts';
import { quantile } from '../../numerics/statistics.ts';
import { encodingSchema, encodingsOf, varies } from '../covariates/encoding.ts';
import { featureReader } from '../covariates/features.ts';
import { maternOverFeatures } from '../covariates/matern.ts';
import {
  logarithmic,
  perFeature,
  sameVariance,
  type Term,
  type TermFamily,
  type TermKind,
} from './term.ts';

const schema = z.object({
  kind: z.literal('distance'),
  variance: z.number().min(0),
  rangeKm: z.number().positive(),
  /** 0 gives the exponential model and 1 the Matérn model of order 3/2. */
  smoothness: z.number().min(0).max(1),
  /** A vector s from the Earth's centre: distances along it count 1 + |s|² times. */
  stretch: z.array(z.number()).length(3).optional(),
  /** Sites that differ in a covariate count as farther apart: h² gains `weight · (x − x′)²`. */
  covariates: z
    .object({ encodings: z.array(encodingSchema), weights: z.array(z.number().min(0)) })
    .optional(),
});
type DistanceTerm = z.infer<typeof schema>;

export const isDistance = (term: Term): term is DistanceTerm => term.kind === 'distance';

function stretched(points: Float64Array, stretch: DistanceTerm['stretch']): Float64Array {
  if (!stretch) return points;
  const [x, y, z] = stretch;
  for (let at = 0; at < points.length; at += 3) {
    const along = points[at] * x + points[at + 1] * y + points[at + 2] * z;
    points[at] += along * x;
    points[at + 1] += along * y;
    points[at + 2] += along * z;
  }
  return points;
}

/**
 * `(1 + smoothness · h) · exp(−h)`, where h is the chord of the great circle over the range. That is
 * within 0.1% of the arc up to 1,000 km, and unlike the arc it keeps a smooth covariance positive
 * definite on a sphere. A site without a position shares nothing.
 */
export const distance: TermKind<DistanceTerm> = {
  schema,

  familyOn(network) {
    const some = spreadOver(positionsOf(network.sensors), 200);
    const encodings = encodingsOf(network).filter(varies);
    if (some.length === 0) return null;
    const usualKm = quantile(pairDistancesKm(some).filter(Boolean), 0.5) || 1;
    return {
      parameters: [
        { ...logarithmic(8, 0.01, 50), probes: [0.7, 0.15].map(Math.log), likeliest: 0 },
        { start: 0, min: 0, max: 1, scale: 0.5, usualChange: 0.15, probes: [0.9] },
        ...perFeature(encodings, -4.5, 8),
      ],
      // It mixes the two models, each with a variogram of 1 at half the usual distance. So the best
      // mix, and the other terms, hardly move with the range.
      termAt([range, mix, ...stretches]) {
        const h = Math.exp(-range) / 2;
        const [rough, smooth] = [
          (1 - mix) / (1 - Math.exp(-h)),
          mix / (1 - (1 + h) * Math.exp(-h)),
        ];
        const [variance, rangeKm] = [rough + smooth, usualKm * Math.exp(range)];
        const weights = stretches.map((stretch) => Math.exp(stretch - 2 * range));
        const covariates = encodings.length > 0 && { covariates: { encodings, weights } };
        return {
          kind: 'distance',
          variance,
          rangeKm,
          smoothness: smooth / variance,
          ...covariates,
        };
      },
    };
  },

  functionOn(network, term) {
    const placed = (sites: readonly Site[]): Float64Array =>
      stretched(pointsOf(sites), term.stretch);
    const { covariates } = term;
    return {
      between: (from, to) => matern(placed(from), placed(to), term),
      ...(covariates &&
        maternOverFeatures(
          { ...term, weights: covariates.weights },
          placed,
          featureReader(network, covariates.encodings),
        )),
      variancesAt: sameVariance(term),
      pointsOf: placed,
    };
  },
};

/** A point's length is the stretch's logarithm, and its angle twice the bearing: 180° is no change. */
export function anisotropicFamily(isotropic: DistanceTerm, sensors: readonly Site[]): TermFamily {
  const { east, north } = compassAt(centreOf(positionsOf(sensors)));
  const parameter = { start: 0, min: -1.5, max: 1.5, scale: 0.4 };
  return {
    parameters: [parameter, parameter],
    termAt([x, y]) {
      const [factor, bearing] = [Math.exp(Math.hypot(x, y)), Math.atan2(y, x) / 2];
      const stretch = east.map(
        (_, at) =>
          Math.sqrt(factor - 1) * (Math.sin(bearing) * east[at] + Math.cos(bearing) * north[at]),
      );
      // The range grows too, so that over all directions it stays as it was fitted.
      return { ...isotropic, rangeKm: isotropic.rangeKm * Math.sqrt(factor), stretch };
    },
  };
}
