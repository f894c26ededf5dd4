/** Tries columns as covariates, by hiding sensors in turn. */

import { covariateNames, type CovariateTrials } from '../../../src-shared/domain/covariates.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import { figure, percent } from '../../../src-shared/presentation/words.ts';
import type { FittedCovariance } from '../../geostatistics/covariance.ts';
import { activeIn } from '../../geostatistics/covariates/describe.ts';
import { crossValidate, crossValidationOf } from '../../geostatistics/cross-validation.ts';
import { fitCovariance } from '../../geostatistics/fit-covariance.ts';
import { clears, type Gain, gainOf } from '../../geostatistics/gain.ts';
import { ordinaryKriging } from '../../geostatistics/krige.ts';
import { type Network, type NetworkCovariate, wholeSeries } from '../../network/network.ts';
import { effectText } from './effect.ts';

/** A covariate is fitted on the sensors that judge it, so chance alone gains it a little. */
const ALONE = { share: 0.02, standardErrors: 2 };
const BESIDE_OTHERS = { share: 0.01, standardErrors: 1.5 };
const [MOST_JOINED, NEAR_TIE] = [10, 0.03];
export const FEWEST_SENSORS_TO_TRY = 6;

interface Tried {
  readonly covariates: readonly NetworkCovariate[];
  readonly fitted: FittedCovariance;
  readonly heldOut: Float32Array;
}

export class CovariateTester {
  readonly #known;
  readonly without: Tried;

  constructor(network: Network) {
    this.#known = { network, training: [wholeSeries(network)], validation: [], seed: 1 };
    this.without = this.fit([]);
  }

  fit(covariates: readonly NetworkCovariate[]): Tried {
    const fitted = fitCovariance({ ...this.#known.network, covariates }, this.#known.training);
    return {
      covariates,
      fitted,
      heldOut: crossValidate(crossValidationOf(this.#known), ordinaryKriging(fitted)),
    };
  }

  gain(to: Tried, from: Tried = this.without): Gain {
    return gainOf(crossValidationOf(this.#known), from.heldOut, to.heldOut);
  }

  /** What one covariate adds to some others. `together` is their joint fit, if that is at hand. */
  trial(
    covariate: NetworkCovariate,
    together: Tried = this.fit([covariate]),
  ): CovariateTrials['trials'][number] {
    const { name } = covariate;
    const others = together.covariates.filter((other) => other.name !== name);
    const gain = this.gain(together, others.length > 0 ? this.fit(others) : this.without);
    const encoding = activeIn(together.fitted.byDistance).find((active) => active.name === name);
    const helps = encoding !== undefined && clears(gain, others.length > 0 ? BESIDE_OTHERS : ALONE);
    const beside =
      others.length > 0
        ? ` beside ${others.length > 2 ? 'the others' : covariateNames(others)}`
        : '';
    const sentence =
      encoding && (helps || gain.share > ALONE.share)
        ? `${effectText(crossValidationOf(this.#known).network, together.fitted, encoding)}; error down ${percent(gain.share)}${beside}${helps ? '' : ', which may be luck'}`
        : `no clear effect${beside}`;
    return { name, error: gain.after, share: gain.share, helps, sentence };
  }
}

/** Each alone, and then one after another from the best, for as long as each adds to the rest. */
export function tryCovariates(
  network: Network,
  columns: readonly NetworkCovariate[],
  progress: ReportProgress,
): CovariateTrials {
  const stage = 'Trying each column';
  progress({ stage, done: 0, total: columns.length });
  const tester = new CovariateTester(network);
  const error = tester.gain(tester.without).before;
  if (network.sensors.length < FEWEST_SENSORS_TO_TRY || !(error > 0)) {
    throw new InputError(
      `Columns are tried by hiding sensors, which needs ${FEWEST_SENSORS_TO_TRY} that report together and differ.`,
      'Add sensors, or choose covariates by what you know of the place.',
    );
  }
  const trials = columns
    .map((column, done) => {
      progress({ stage, done, total: columns.length });
      return tester.trial(column);
    })
    .sort((a, b) => Number(b.helps) - Number(a.helps) || b.share - a.share);
  // Of two that are much the same, the one already chosen goes first: it may be the one with a raster.
  const merit = ({ name, share, helps }: (typeof trials)[number]): number =>
    Number(helps) +
    share +
    (network.covariates?.some((chosen) => chosen.name === name) ? NEAR_TIE : 0);
  const hopeful = trials
    .filter(({ share }) => share > 0)
    .sort((a, b) => merit(b) - merit(a))
    .slice(0, trials.at(0)?.helps ? MOST_JOINED : 0);
  const best = hopeful.reduce((kept, { name }, done) => {
    progress({ stage: 'Trying them together', done, total: hopeful.length });
    const tried = tester.fit([
      ...kept.covariates,
      ...columns.filter((column) => column.name === name),
    ]);
    return clears(tester.gain(tried, kept), BESIDE_OTHERS) ? tried : kept;
  }, tester.without);
  const { after, share } = tester.gain(best);
  const { unit } = network;
  return {
    unit,
    error,
    // One that shows only beside a stronger one is told of as that.
    trials: trials.map((alone) => {
      const masked = !alone.helps && best.covariates.find(({ name }) => name === alone.name);
      return masked ? tester.trial(masked, best) : alone;
    }),
    suggested: best.covariates.map(({ name }) => name),
    suggestedError: after,
    summary:
      best === tester.without
        ? 'No column clearly lowers the error.'
        : `With ${covariateNames(best.covariates)}, the error falls from ${figure(error)} to ${figure(after)}${unit && ` ${unit}`}, by ${percent(share)}. Choose only what is also known where you want estimates.`,
  };
}
