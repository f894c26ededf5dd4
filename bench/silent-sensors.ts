/** Half the sensors are hidden as `evaluate` hides them, but report in the training period. */

import { fittingSchema } from '../src-shared/domain/checkpoints.ts';
import { ignoreProgress } from '../src-shared/domain/progress.ts';
import { trialSchema } from '../src-shared/domain/runs.ts';
import { filledSensors } from '../src-main/estimation/fill-gaps.ts';
import { screened } from '../src-main/health/screen.ts';
import { complement, stepCount, wholeSeries, type Network } from '../src-main/network/network.ts';
import { stepsOf } from '../src-main/network/steps.ts';
import { splitTime } from '../src-main/network/time-split.ts';
import { mean } from '../src-main/numerics/statistics.ts';
import { wholeProblem } from '../src-main/service/predictors.ts';
import { fitPredictor } from '../src-main/uncertainty/predictor.ts';
import { hiddenSensors } from '../src-main/validation/hiding.ts';
import { holdOutOf } from '../src-main/validation/hold-out.ts';
import { FIVE_SEEDS } from './hold-outs.ts';
import { QUIETLY, type Figure } from './measure.ts';
import { ALL_SETS, loadSet, type AnySetName } from './shared-sets.ts';

/** A short stay, and the error of a plain regression on the whole past where that is known. */
const SETS: readonly { name: AnySetName; stayDays: number; reference?: number }[] = [
  { name: 'metr-la-week', stayDays: 1, reference: 3.4 },
  { name: 'melbourne-scats', stayDays: 7, reference: 13.4 },
  { name: 'uk-no2', stayDays: 30, reference: 3.02 },
  { name: 'croatia-temp', stayDays: 60, reference: 0.65 },
  { name: 'molene', stayDays: 7, reference: 0.582 },
  { name: 'krakow-pm25', stayDays: 14, reference: 4.27 },
  { name: 'aqi36', stayDays: 14 },
];
const LEVEL = 0.9;

interface Scored {
  readonly error: number;
  readonly coverage: number;
}

function silenced(whole: Network, hidden: readonly number[], stay: readonly number[]): Network {
  const values = whole.values.slice();
  for (const step of complement(stay, stepCount(whole)))
    for (const sensor of hidden) values[step * whole.sensors.length + sensor] = NaN;
  return screened({ ...whole, values });
}

async function filledScore(
  whole: Network,
  network: Network,
  hidden: readonly number[],
  test: readonly number[],
): Promise<Scored> {
  const predictor = await fitPredictor(
    'kriging',
    wholeProblem(network, fittingSchema.parse({})),
    QUIETLY,
  );
  const filled = [...filledSensors(predictor, network, LEVEL, ignoreProgress)];
  const cells = hidden.flatMap((sensor) =>
    test.flatMap((step) => {
      const { estimate, lower, upper } = filled[sensor];
      const truth = whole.values[step * whole.sensors.length + sensor];
      const error = Math.abs(estimate[step] - truth);
      return Number.isNaN(error)
        ? []
        : { error, coverage: Number(lower[step] <= truth && truth <= upper[step]) };
    }),
  );
  return meanScore(cells);
}

function meanScore(scores: readonly Scored[]): Scored {
  return {
    error: mean(scores.map(({ error }) => error)),
    coverage: mean(scores.map(({ coverage }) => coverage)),
  };
}

async function figuresOn({ name, stayDays, reference }: (typeof SETS)[number]): Promise<Figure[]> {
  const whole = await loadSet(name);
  const trial = trialSchema.parse({ testMonths: ALL_SETS[name].testMonths });
  const split = splitTime(whole.time, trial.testMonths);
  const [training, test] = [stepsOf(split.training), stepsOf(split.test)];
  const stay = training.slice(-Math.round((stayDays * 86_400) / whole.time.stepSeconds));
  const [kriged, short, long]: [number[], Scored[], Scored[]] = [[], [], []];
  for (const seed of FIVE_SEEDS) {
    const hidden = hiddenSensors(whole, trial, seed);
    const { problem } = holdOutOf(whole, trial, seed);
    const { model } = await fitPredictor('kriging', problem, QUIETLY);
    const estimates = model.prepare(problem.network, problem.targets)(wholeSeries(whole));
    const errors = test.flatMap((step) =>
      hidden.map((sensor, at) =>
        Math.abs(
          estimates[step * hidden.length + at] - whole.values[step * whole.sensors.length + sensor],
        ),
      ),
    );
    kriged.push(mean(errors.filter(Number.isFinite)));
    short.push(await filledScore(whole, silenced(whole, hidden, stay), hidden, test));
    long.push(await filledScore(whole, silenced(whole, hidden, training), hidden, test));
  }
  const [afterStay, withPast] = [meanScore(short), meanScore(long)];
  return [
    { name: 'error of kriging', value: mean(kriged) },
    { name: 'error after a short stay', value: afterStay.error, atMost: 1.02 * mean(kriged) },
    { name: 'coverage after a short stay', value: afterStay.coverage },
    {
      name: 'error with the whole past',
      value: withPast.error,
      atMost: reference && 1.03 * reference,
    },
    { name: 'coverage with the whole past', value: withPast.coverage, atLeast: 0.86, atMost: 0.94 },
  ].map((item) => ({ ...item, name: `${name}: ${item.name}`, unit: '' }));
}

export async function measure(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const set of SETS) figures.push(...(await figuresOn(set)));
  return figures;
}
