/** `auto` against `kriging` on seeded subsets of 24 sensors, where a step up can be mere luck. */

import type { Run } from '../src-shared/domain/runs.ts';
import { selectSensors } from '../src-main/network/network.ts';
import { randomStream, shuffled } from '../src-main/numerics/random.ts';
import { indices } from '../src-main/numerics/statistics.ts';
import { FIVE_SEEDS, meanOf, quickRuns, withColumns } from './hold-outs.ts';
import type { Figure } from './measure.ts';
import { ALL_SETS, type AnySetName, loadSet } from './shared-sets.ts';

const SENSORS = 24;

export async function measure(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, set] of Object.entries(ALL_SETS)) {
    const whole = await loadSet(name as AnySetName);
    for (const columns of 'columns' in set ? ['', set.columns] : ['']) {
      const [kriging, auto]: Run[][] = [[], []];
      for (const seed of FIVE_SEEDS) {
        const kept = shuffled(randomStream(seed), indices(whole.sensors.length)).slice(0, SENSORS);
        const subset = {
          ...selectSensors(
            whole,
            kept.sort((a, b) => a - b),
          ),
          places: [],
        };
        const runs = await quickRuns(
          await withColumns(subset, columns),
          ['kriging', 'auto'],
          seed,
          { testMonths: set.testMonths },
        );
        kriging.push(runs[0]);
        auto.push(runs[1]);
      }
      const label = `${name}${columns && ', with covariates'}: auto over kriging`;
      const worst = Math.max(...auto.map(({ mae }, at) => (mae ?? 0) / (kriging[at].mae ?? 1)));
      figures.push(
        {
          name: label,
          value: meanOf(auto, 'mae') / meanOf(kriging, 'mae'),
          unit: '×',
          atMost: 1.01,
        },
        { name: `${label}, the worst seed`, value: worst, unit: '×' },
      );
    }
  }
  return figures;
}
