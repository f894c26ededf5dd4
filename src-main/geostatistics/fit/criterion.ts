import type { Neighbourhood } from '../neighbourhoods.ts';
import type { TermParameter } from '../terms/term.ts';
import type { FitSample } from './sample.ts';

/** What a fit lowers: a loss over some neighbourhoods, plus a penalty on the parameters. */
export interface FitCriterion {
  readonly neighbourhoods: readonly Neighbourhood[];
  /** The gain that is no longer worth a step. */
  readonly tolerance: number;
  /** The loss's usual second derivative along a parameter, in its scales, where that is known. */
  readonly curvature?: number;
  /** Of one covariance matrix for each neighbourhood, with the loss's slope along each entry. */
  judge(matrices: readonly Float64Array[]): { loss: number; sensitivities(): Float64Array[] };
  penalty(
    parameters: readonly TermParameter[],
    point: Float64Array,
  ): { loss: number; slopes: Float64Array };
}

export type CriterionOn = (sample: FitSample) => FitCriterion;
