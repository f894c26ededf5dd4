import { fittingSchema } from '../src-shared/domain/checkpoints.ts';
import { ignoreProgress } from '../src-shared/domain/progress.ts';
import { trialSchema } from '../src-shared/domain/runs.ts';
import { holdOutOf } from '../src-main/validation/hold-out.ts';
import { fitPredictor } from '../src-main/uncertainty/predictor.ts';
import type { TargetEstimator } from '../src-main/uncertainty/target-estimator.ts';
import { makeRun } from '../src-main/validation/run.ts';
import { spreadOver, informativeSteps } from '../src-main/network/sample.ts';
import { extentAround } from '../src-main/network/grid.ts';
import { wholeSeries, type Network } from '../src-main/network/network.ts';
import { positionsOf } from '../src-main/network/sphere.ts';
import { indices, quantile } from '../src-main/numerics/statistics.ts';
import { wholeProblem } from '../src-main/service/predictors.ts';
import type { Site } from '../src-shared/domain/geography.ts';
import { bestSecondsOf, QUIETLY, secondsOf, type Figure } from './measure.ts';
import { loadSet, SETS, type SetName } from './shared-sets.ts';

const SIDE = 200;
const INTERVAL = { level: 0.9, limit: null };
const SLIDER_STEPS = 60;

/** The first in its process, so that nothing has been compiled or cached for it. */
async function fitAndScore(): Promise<Figure> {
  const network = await loadSet('aqi36');
  const trial = trialSchema.parse({ testMonths: SETS.aqi36.testMonths });
  const value = await secondsOf(() => {
    const holdOut = holdOutOf(network, trial, 1);
    const request = { method: 'kriging', model: null, trial, seed: 1 } as const;
    return makeRun(
      request,
      [() => holdOut],
      () => fitPredictor('kriging', holdOut.problem, QUIETLY),
      ignoreProgress,
    );
  });
  return { name: 'aqi36: fit, calibrate and score', value, unit: 's', atMost: 1 };
}

function cellsOver({ sensors }: Network): Site[] {
  const { west, south, east, north } = extentAround(positionsOf(sensors));
  return indices(SIDE * SIDE).map((cell) => ({
    id: `cell ${cell}`,
    position: {
      lat: south + ((north - south) * Math.floor(cell / SIDE)) / SIDE,
      lon: west + ((east - west) * (cell % SIDE)) / SIDE,
    },
  }));
}

async function maps(set: SetName, firstAtMostMs?: number): Promise<Figure[]> {
  const network = await loadSet(set);
  const predictor = await fitPredictor(
    'kriging',
    wholeProblem(network, fittingSchema.parse({})),
    QUIETLY,
  );
  const [cells, whole] = [cellsOver(network), wholeSeries(network)];
  const steps = spreadOver(informativeSteps(network, [whole]), SLIDER_STEPS);
  // A new list each time, since weights are kept for a list that has been seen.
  const ready = (): TargetEstimator => predictor.prepare(network, [...cells], INTERVAL);
  const first = await bestSecondsOf(5, () =>
    ready().series({ start: steps[0], end: steps[0] + 1 }),
  );
  const estimator = ready();
  const further: number[] = [];
  for (const start of steps) {
    further.push(
      1000 * (await bestSecondsOf(2, () => estimator.series({ start, end: start + 1 }))),
    );
  }
  const label = `${set}, ${SIDE} × ${SIDE} with intervals`;
  return [
    { name: `${label}: first map`, value: 1000 * first, unit: 'ms', atMost: firstAtMostMs },
    { name: `${label}: next step, median`, value: quantile(further, 0.5), unit: 'ms', atMost: 100 },
    { name: `${label}: next step, slowest`, value: quantile(further, 1), unit: 'ms', atMost: 100 },
    {
      name: `${label}: mean of all steps`,
      value: await secondsOf(() => estimator.mean(whole)),
      unit: 's',
    },
  ];
}

export async function measure(): Promise<Figure[]> {
  return [await fitAndScore(), ...(await maps('aqi36', 100)), ...(await maps('nrel-al'))];
}
