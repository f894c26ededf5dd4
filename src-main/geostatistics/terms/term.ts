import type { z } from 'zod';
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Network } from '../../network/network.ts';
import type { Parameter } from '../../numerics/minimise.ts';
import { type Encoding, widthOf } from '../covariates/encoding.ts';

/** One part of a covariance, as it is stored. Each kind adds its own shape. */
export interface Term {
  readonly kind: string;
  /** The whole term grows in proportion to it. */
  readonly variance: number;
}

/** A term on one network. */
export interface CovarianceFunction {
  /** from × to. Left out by a term that no two sites share. */
  between?(from: readonly Site[], to: readonly Site[]): Float64Array;
  variancesAt(sites: readonly Site[]): Float64Array;
  /** site × 3: a space in which the nearer of two sites is the more related, if there is one. */
  pointsOf?(sites: readonly Site[]): Float64Array;
  /** The part of each site's variance that comes of what it lacks, or no sensor has seen. */
  unknownsAt?(sites: readonly Site[]): Float64Array;
  /** Set where it ties far-off sites together, and so must not choose neighbours. */
  readonly isGlobal?: true;
  /** Set where it relates sites along roads, at the cost of a solve over all of them for each. */
  readonly followsRoads?: true;
  /** A loss's slope along each `perFeature` parameter, from that along each of site × site entries. */
  featureSlopes?(sites: readonly Site[], sensitivity: Float64Array): Float64Array;
}

export interface TermParameter extends Parameter {
  /** Few sensors hold it within about so much of its start, or else within its scale. */
  readonly usualChange?: number;
  /** The middle of its prior in a fit by likelihood, where that is not its start. */
  readonly likeliest?: number;
  /** The covariate whose weight it is. At −∞ that has no part in the term. */
  readonly covariate?: string;
}

/** The terms among which a fit chooses. It needs no derivatives of them, but for their features. */
export interface TermFamily {
  readonly parameters: readonly TermParameter[];
  termAt(point: Float64Array): Term;
  /** The family so many steps up a parameter that is too dear to search by its slope. */
  stepped?(steps: number): TermFamily;
}

export interface TermKind<Shape extends Term = Term> {
  readonly schema: z.ZodType<Shape>;
  /** Null where the term does not apply. Variances are on a scale where near sites differ by 1. */
  familyOn(network: Network): TermFamily | null;
  functionOn(network: Network, term: Shape): CovarianceFunction;
}

/** A search over the logarithm of a positive parameter. */
export function logarithmic(start: number, min: number, max: number): Parameter {
  return { start: Math.log(start), min: Math.log(min), max: Math.log(max), scale: 1 };
}

/** The logarithm of a weight for each feature of some covariates. */
export function perFeature(
  encodings: readonly Encoding[],
  start: number,
  max: number,
): TermParameter[] {
  return encodings.flatMap((encoding) =>
    Array.from({ length: widthOf(encoding) }, () => ({
      start,
      min: -14,
      max,
      scale: 1.5,
      covariate: encoding.name,
    })),
  );
}

export function sameVariance({ variance }: Term): CovarianceFunction['variancesAt'] {
  return (sites) => new Float64Array(sites.length).fill(variance);
}
