import type { Site } from '../../src-shared/domain/geography.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import { MOST_TOGETHER } from '../geostatistics/neighbourhoods.ts';
import type { Network } from '../network/network.ts';
import { chunksOf, type StepRange } from '../network/steps.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import type { Estimates, IntervalOptions } from '../uncertainty/target-estimator.ts';
import type { Targets } from './targets.ts';

/** What is asked of a predictor. */
export interface Question extends IntervalOptions {
  readonly range: StepRange;
  /** One mean over the range in place of each step. */
  readonly mean: boolean;
}

/** Some of the targets over some of the steps. */
export interface EstimateBlock {
  /** The index of `sites[0]` among all the targets. */
  readonly firstTarget: number;
  readonly sites: readonly Site[];
  readonly extrapolated: Uint8Array;
  readonly range: StepRange;
  /** step × site, or one row for a mean. */
  readonly estimates: Estimates;
}

/** Bounds the target × sensor matrices that a method prepares. */
const MOST_PAIRS = 4_000_000;
const MOST_TARGETS = 50_000;
const MOST_VALUES = 250_000;
const MOST_STEPS = 2048;

export function sensorsPerTarget({ model }: Predictor, { sensors }: Network): number {
  return Math.min(sensors.length, model.isLocal ? MOST_TOGETHER : Infinity);
}

/** Memory stays bounded however many targets and steps there are. */
export function* estimateBlocks(
  predictor: Predictor,
  network: Network,
  targets: Targets,
  question: Question,
  progress: ReportProgress,
): Generator<EstimateBlock> {
  const { range, mean } = question;
  const steps = range.end - range.start;
  const size = Math.min(MOST_TARGETS, Math.ceil(MOST_PAIRS / sensorsPerTarget(predictor, network)));
  let done = 0;
  const report = (): void => progress({ stage: 'Estimating', done, total: targets.count * steps });
  report();
  for (const { start, end } of chunksOf([{ start: 0, end: targets.count }], size)) {
    const sites = targets.sites(start, end);
    const estimator = predictor.prepare(network, sites, question);
    const stepsAtOnce = mean ? steps : Math.min(MOST_STEPS, Math.ceil(MOST_VALUES / sites.length));
    for (const part of chunksOf([range], stepsAtOnce)) {
      const estimates = mean ? estimator.mean(part) : estimator.series(part);
      const { extrapolated } = estimator;
      yield { firstTarget: start, sites, extrapolated, range: part, estimates };
      done += sites.length * (part.end - part.start);
      report();
    }
  }
}
