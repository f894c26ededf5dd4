import type { Backtest, BacktestRun } from '../../../src-shared/domain/backtests.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import { fitCovariance } from '../../geostatistics/fit-covariance.ts';
import { ordinaryKriging } from '../../geostatistics/krige.ts';
import { screened } from '../../health/screen.ts';
import { excerptOf, spreadOver } from '../../network/sample.ts';
import { sensorDraws } from '../../network/draws.ts';
import { complement, selectSensors, stepCount, type Network } from '../../network/network.ts';
import { momentsOf } from '../../network/transform.ts';
import { indices, mean } from '../../numerics/statistics.ts';
import type { Period } from '../../network/steps.ts';
import { splitTime } from '../../network/time-split.ts';
import { TooLittleOverlap } from '../model/error-model.ts';
import { readingCounts, stepsWithReadings } from '../../network/readings.ts';
import { errorWith, type TestReadings } from './scoring.ts';
import { farthestPoints, randomDraws, recommend } from './strategies.ts';
import { judge } from './verdict.ts';

interface BacktestOptions {
  /** Without any, a quick back-test. */
  readonly seeds?: readonly number[];
  readonly testMonths?: readonly number[];
  readonly reportingOnly?: boolean;
}

const FEWEST_SENSORS = 8;
/** Past so many readings, the test period is sampled. */
const [MOST_TEST_CELLS, QUICK_TEST_CELLS] = [3_000_000, 100_000];
const [QUICK_SEEDS, FEWEST_QUICK_SEEDS, QUICK_SENSOR_SEEDS] = [12, 3, 3000];

function quickSeeds({ sensors }: Network): number[] {
  const affordable = Math.floor(QUICK_SENSOR_SEEDS / sensors.length);
  return indices(Math.min(QUICK_SEEDS, Math.max(FEWEST_QUICK_SEEDS, affordable)));
}

/** Null where the starting sensors have too few readings to learn from. */
function runOf(
  network: Network,
  training: Period,
  test: TestReadings,
  seed: number,
): BacktestRun | null {
  const total = network.sensors.length;
  const count = Math.floor(total / 4);
  const draws = sensorDraws(total, seed);
  const first = indices(total)
    .sort((a, b) => draws[a] - draws[b])
    .slice(0, count);
  const known = screened(
    selectSensors(
      network,
      first.toSorted((a, b) => a - b),
    ),
  );
  const fitted = fitCovariance(known, training);
  const candidates = complement(first, total).map((at) => network.sensors[at]);
  const start = { network: known, training, fitted, candidates, count };
  const [kriging, fallback] = [ordinaryKriging(fitted), momentsOf(known, training).mean];
  const errorOf = (added: readonly Site[]): number =>
    errorWith(test, kriging, [...known.sensors, ...added], fallback);
  try {
    const { sites, expected } = recommend(start);
    return {
      seed,
      recommended: errorOf(sites),
      farthest: errorOf(farthestPoints(start)),
      random: mean(randomDraws(start, seed).map(errorOf)),
      expected,
      added: sites.map(({ id }) => id),
    };
  } catch (error) {
    if (error instanceof TooLittleOverlap) return null;
    throw error;
  }
}

function checkSize({ sensors }: Network, test: Network): void {
  if (stepCount(test) === 0) {
    throw new InputError('No sensor reports in the test period.', 'Choose other test months.');
  }
  if (sensors.length >= FEWEST_SENSORS) return;
  throw new InputError(
    `A back-test starts from a quarter of the sensors, so it needs ${FEWEST_SENSORS}, and there are ${sensors.length}.`,
    'A plan can still be made, but not tested on this network.',
  );
}

/**
 * Starts from a quarter of the real sensors, lets each strategy add a quarter, and scores them. The
 * network must have its suspect readings still.
 */
export function backtest(
  whole: Network,
  options: BacktestOptions,
  progress: ReportProgress,
): Backtest {
  const { training, test: period } = splitTime(whole.time, options.testMonths);
  const steps = stepsWithReadings(whole, period);
  const mostCells = options.seeds ? MOST_TEST_CELLS : QUICK_TEST_CELLS;
  const sampled = spreadOver(steps, Math.ceil(mostCells / whole.sensors.length));
  const excerpts = [whole, screened(whole)].map((each) => excerptOf(each, sampled));
  const counts = readingCounts(whole, steps);
  const reporting = indices(counts.length).filter((sensor) => counts[sensor] > 0);
  const [network, test, usable] = [whole, ...excerpts].map((each) =>
    options.reportingOnly ? selectSensors(each, reporting) : each,
  );
  checkSize(network, test);
  const seeds = options.seeds ?? quickSeeds(network);
  const runs = seeds.flatMap((seed, done) => {
    progress({ stage: 'Back-testing', done, total: seeds.length });
    return runOf(network, training, { truth: test, usable }, seed) ?? [];
  });
  if (runs.length === 0) {
    throw new InputError(
      'With these seeds, no two starting sensors ever report together in the training period.',
      'Try other seeds or test months.',
    );
  }
  const silent = whole.sensors.length - reporting.length;
  const notes = [
    silent > 0 &&
      `${counted(silent, 'sensor is', 'sensors are')} silent in the test period. ${options.reportingOnly ? 'They are left out.' : 'No strategy knows which, and choosing one wastes a site.'}`,
    runs.length < seeds.length &&
      `${counted(seeds.length - runs.length, 'seed')} gave starting sensors that never report together, and no trial.`,
    stepCount(test) < steps.length &&
      `The test period is sampled at ${counted(stepCount(test), 'step')}.`,
  ].filter((note) => typeof note === 'string');
  const quarter = Math.floor(network.sensors.length / 4);
  return { ...judge(runs), unit: network.unit, quarter, runs, notes };
}
