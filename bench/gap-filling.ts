import { fittingSchema } from '../src-shared/domain/checkpoints.ts';
import { ignoreProgress } from '../src-shared/domain/progress.ts';
import { filledSensors } from '../src-main/estimation/fill-gaps.ts';
import { fitPredictor } from '../src-main/uncertainty/predictor.ts';
import { stepCount, wholeSeries, type Network } from '../src-main/network/network.ts';
import { randomInteger, randomStream } from '../src-main/numerics/random.ts';
import { mean } from '../src-main/numerics/statistics.ts';
import { wholeProblem } from '../src-main/service/predictors.ts';
import { QUIETLY, type Figure } from './measure.ts';
import { loadSet, type SetName } from './shared-sets.ts';

const [GAP_STEPS, GAP_SHARE, LEVEL] = [6, 0.05, 0.9];

function withGaps(network: Network): Network {
  const [values, random] = [network.values.slice(), randomStream(1)];
  const width = network.sensors.length;
  for (let gap = 0; gap < (GAP_SHARE * values.length) / GAP_STEPS; gap++) {
    const first = randomInteger(random, (stepCount(network) - GAP_STEPS) * width);
    for (let step = 0; step < GAP_STEPS; step++) values[first + step * width] = NaN;
  }
  return { ...network, values };
}

async function figuresOn(set: SetName): Promise<Figure[]> {
  const whole = await loadSet(set);
  const network = withGaps(whole);
  const predictor = await fitPredictor(
    'kriging',
    wholeProblem(network, fittingSchema.parse({})),
    QUIETLY,
  );
  const plain = predictor
    .prepare(network, network.sensors, { level: LEVEL, limit: null })
    .series(wholeSeries(network));
  const cells: { error: number; plainError: number; covered: number }[] = [];
  for (const { sensor, readings, estimate, lower, upper } of filledSensors(
    predictor,
    network,
    LEVEL,
    ignoreProgress,
  )) {
    const column = network.sensors.indexOf(sensor);
    readings.forEach((reading, step) => {
      const at = step * network.sensors.length + column;
      const truth = whole.values[at];
      if (!Number.isNaN(reading) || Number.isNaN(truth + estimate[step])) return;
      const covered = Number(lower[step] <= truth && truth <= upper[step]);
      cells.push({
        error: Math.abs(estimate[step] - truth),
        plainError: Math.abs(plain.estimate[at] - truth),
        covered,
      });
    });
  }
  return [
    {
      name: `${set}: error in filled gaps`,
      value: mean(cells.map(({ error }) => error)),
      unit: '',
    },
    {
      name: `${set}: error of kriging alone`,
      value: mean(cells.map(({ plainError }) => plainError)),
      unit: '',
    },
    {
      name: `${set}: coverage in filled gaps`,
      value: mean(cells.map(({ covered }) => covered)),
      unit: '',
    },
  ];
}

export async function measure(): Promise<Figure[]> {
  return [...(await figuresOn('aqi36')), ...(await figuresOn('metr-la-week'))];
}
