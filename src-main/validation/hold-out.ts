import { InputError } from '../../src-shared/domain/errors.ts';
import type { Trial } from '../../src-shared/domain/runs.ts';
import { counted } from '../../src-shared/presentation/words.ts';
import { screened } from '../health/screen.ts';
import type { Problem } from '../methods/method.ts';
import { complement, selectSensors, wholeSeries, type Network } from '../network/network.ts';
import { momentsOf } from '../network/transform.ts';
import type { Period } from '../network/steps.ts';
import { splitForUse, splitTime, type TimeSplit } from '../network/time-split.ts';
import { foldsOf } from './folds.ts';
import { hiddenSensors } from './hiding.ts';

/** A network cut in two: what a method is given, and what it is scored on. */
export interface HoldOut {
  readonly problem: Problem;
  /** The hidden sensors and their readings, for the score alone. */
  readonly hidden: Network;
  readonly test: Period;
  /** Scored where a method has no estimate: the observed sensors' training mean. */
  readonly fallback: number;
}

const FEWEST_OBSERVED = 3;

/** Whether a seed hides some sensors and leaves enough. */
export function canHoldOut(network: Network, trial: Trial, seed: number): boolean {
  const hidden = hiddenSensors(network, trial, seed).length;
  return hidden > 0 && network.sensors.length - hidden >= FEWEST_OBSERVED;
}

/** The columns to hide. Throws where the split would leave nothing to score or to learn from. */
function checkedHidden(network: Network, trial: Trial, seed: number): number[] {
  const hidden = hiddenSensors(network, trial, seed);
  const total = network.sensors.length;
  const left = total - hidden.length;
  if (hidden.length > 0 && left >= FEWEST_OBSERVED) return hidden;
  const isDrawn = !trial.hidden && !trial.region;
  const split = isDrawn ? `Missing ratio ${trial.missingRatio} with seed ${seed}` : 'This choice';
  if (total <= FEWEST_OBSERVED) {
    throw new InputError(
      `A hold-out needs ${FEWEST_OBSERVED + 1} sensors, one to hide and ${FEWEST_OBSERVED} to estimate from, and there are ${total}.`,
      'Add sensors, or estimate without comparing.',
    );
  }
  const others = isDrawn ? ', try another seed or choose the sensors yourself (--hidden)' : '';
  throw hidden.length === 0
    ? new InputError(`${split} hides none of the ${total} sensors.`, `Hide more${others}.`)
    : new InputError(
        `${split} leaves ${counted(left, 'sensor')} of ${total}, and ${FEWEST_OBSERVED} are needed.`,
        `Hide fewer${others}.`,
      );
}

function readingsWithin(network: Network, period: Period): Network {
  const width = network.sensors.length;
  const values = new Float32Array(network.values.length).fill(NaN);
  for (const { start, end } of period) {
    values.set(network.values.subarray(start * width, end * width), start * width);
  }
  return { ...network, values };
}

function holdOutAt(
  network: Network,
  columns: readonly number[],
  { training, validation, test }: TimeSplit,
  trial: Trial,
  seed: number,
): HoldOut {
  // Checked by themselves, since a hidden sensor must vouch for none of them.
  const observed = screened(selectSensors(network, complement(columns, network.sensors.length)));
  const hidden = selectSensors(network, columns);
  const fallback = momentsOf(observed, training).mean;
  if (Number.isNaN(fallback)) {
    throw new InputError(
      `With seed ${seed}, no observed sensor has a reading in the training period.`,
      'Hide other sensors, or choose other test months.',
    );
  }
  const problem: Problem = {
    network: observed,
    training,
    validation,
    missingRatio: columns.length / network.sensors.length,
    seed,
    settings: trial.training,
    targets: hidden.sensors,
    paperValidation: trial.protocol === 'paper' ? readingsWithin(hidden, validation) : null,
  };
  return { problem, hidden, test, fallback };
}

/**
 * A trial's hold-out, or one for each of its folds. They are checked at once, and made when they are
 * asked for, since each is a copy of the readings. The network must have its suspect readings still.
 */
export function holdOutsOf(network: Network, trial: Trial, seed: number): (() => HoldOut)[] {
  if (trial.folds === undefined) {
    const [columns, split] = [
      checkedHidden(network, trial, seed),
      splitTime(network.time, trial.testMonths),
    ];
    let kept: HoldOut | undefined;
    return [() => (kept ??= holdOutAt(network, columns, split, trial, seed))];
  }
  const split = { ...splitForUse(network.time), test: [wholeSeries(network)] };
  return foldsOf(network, trial.folds, seed).map((columns) => {
    const left = network.sensors.length - columns.length;
    if (left >= FEWEST_OBSERVED) return () => holdOutAt(network, columns, split, trial, seed);
    throw new InputError(
      `One fold leaves ${counted(left, 'sensor')} of ${network.sensors.length}, and ${FEWEST_OBSERVED} are needed.`,
      'Use more folds, or add sensors.',
    );
  });
}

/** The first, which is the only one without folds. */
export function holdOutOf(network: Network, trial: Trial, seed: number): HoldOut {
  return holdOutsOf(network, trial, seed)[0]();
}
