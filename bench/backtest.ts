import { ignoreProgress } from '../src-shared/domain/progress.ts';
import { indices } from '../src-main/numerics/statistics.ts';
import { backtest } from '../src-main/planning/backtest/backtest.ts';
import type { Figure } from './measure.ts';
import { loadSet, SET_NAMES, SETS, type SetName } from './shared-sets.ts';

const seeds = indices(30);
const BOUNDS: Partial<Record<SetName, number>> = { aqi36: 0.86, 'nrel-al': 0.86 };

async function figuresOf(set: SetName): Promise<Figure[]> {
  const [network, { testMonths }] = [await loadSet(set), SETS[set]];
  const found = backtest(network, { seeds, testMonths }, ignoreProgress);
  const name = (what: string): string => `${set}, seeds 0–29: ${what}`;
  const figures: Figure[] = [
    {
      name: name('recommended over random'),
      value: found.ratio ?? NaN,
      unit: '',
      atMost: BOUNDS[set] ?? 1,
    },
    { name: name('farthest point over random'), value: found.farthest / found.random, unit: '' },
    { name: name('error that the plan expected'), value: found.expected, unit: found.unit },
    { name: name('error that the back-test measured'), value: found.recommended, unit: found.unit },
  ];
  if (set !== 'de-pm10') return figures;
  const { ratio } = backtest(network, { seeds, testMonths, reportingOnly: true }, ignoreProgress);
  return [
    ...figures,
    { name: name('over random, without the silent sensors'), value: ratio ?? NaN, unit: '' },
  ];
}

export async function measure(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const set of SET_NAMES) figures.push(...(await figuresOf(set)));
  return figures;
}
