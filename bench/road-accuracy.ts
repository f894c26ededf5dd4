/** metr-la-week along its freeways, with half the sensors hidden. */

import type { MethodName } from '../src-shared/domain/methods.ts';
import { ignoreProgress } from '../src-shared/domain/progress.ts';
import type { Run } from '../src-shared/domain/runs.ts';
import { indices } from '../src-main/numerics/statistics.ts';
import { backtest } from '../src-main/planning/backtest/backtest.ts';
import { FIVE_SEEDS, meanOf, quickRuns } from './hold-outs.ts';
import type { Figure } from './measure.ts';
import { loadSet, type ROAD_SETS } from './shared-sets.ts';

const METHODS: MethodName[] = ['kriging', 'kits', 'auto'];
const MOST_ERRORS: Record<keyof typeof ROAD_SETS, number> = {
  'metr-la-week, on carriageways': 6.1,
  'metr-la-week, as published': 6.35,
};

async function figuresOf(set: keyof typeof ROAD_SETS): Promise<Figure[]> {
  const [network, runs] = [await loadSet(set), new Array<Run>()];
  for (const seed of FIVE_SEEDS) runs.push(...(await quickRuns(network, METHODS, seed)));
  const errors = METHODS.flatMap((method): Figure[] => {
    const [own, name] = [runs.filter((run) => run.method === method), `${set}, ${method}`];
    const atMost = method === 'auto' ? MOST_ERRORS[set] : undefined;
    return [
      { name: `${name}: mean absolute error`, value: meanOf(own, 'mae'), unit: 'mph', atMost },
      {
        name: `${name}: coverage90`,
        value: meanOf(own, 'coverage90'),
        unit: '',
        atLeast: 0.87,
        atMost: 0.93,
      },
    ];
  });
  const { ratio } = backtest(network, { seeds: indices(30) }, ignoreProgress);
  const name = `${set}: back-test over random, seeds 0–29`;
  return [...errors, { name, value: ratio ?? NaN, unit: '', atMost: 0.9 }];
}

export async function measure(): Promise<Figure[]> {
  return [
    ...(await figuresOf('metr-la-week, on carriageways')),
    ...(await figuresOf('metr-la-week, as published')),
  ];
}
