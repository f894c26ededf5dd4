import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from './network.ts';
import type { StepRange } from './steps.ts';

/** step × target over the range, in the data's units. NaN where there is nothing to go on. */
export type Estimator = (range: StepRange) => Float32Array;

/** Readies estimates at the targets from a network's sensors. */
export type Prepare = (network: Network, targets: readonly Site[]) => Estimator;
