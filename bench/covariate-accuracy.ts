/** Errors with covariates on the real networks, and what columns of noise cost. */

import type { Site } from '../src-shared/domain/geography.ts';
import type { MethodName } from '../src-shared/domain/methods.ts';
import type { Run } from '../src-shared/domain/runs.ts';
import type { Network } from '../src-main/network/network.ts';
import { randomNormal, randomStream } from '../src-main/numerics/random.ts';
import { FIVE_SEEDS, meanOf, quickRuns, withColumns } from './hold-outs.ts';
import type { Figure } from './measure.ts';
import { COVARIATE_SETS, type CovariateSetName, loadSet } from './shared-sets.ts';

interface Row {
  readonly set: CovariateSetName;
  /** The error of an independent implementation of the same covariance. */
  readonly reference: number;
  readonly seeds?: readonly number[];
  readonly folds?: string;
  readonly atMost?: number;
}

const ROWS: readonly Row[] = [
  { set: 'colorado-tmax', reference: 0.92 },
  { set: 'croatia-temp', reference: 0.963 },
  { set: 'uk-no2', reference: 5.4 },
  { set: 'la-nox-mesa', reference: 10.69 },
  { set: 'de-nl-no2', reference: 4.07 },
  { set: 'meuse', reference: 131 },
  { set: 'sandiego-flow-lanes', reference: 23, seeds: [0] },
  { set: 'croatia-temp', reference: 0.84, seeds: [1], folds: 'fold', atMost: 0.85 },
  { set: 'catalonia-rain', reference: 0.967, seeds: [1], folds: 'fold', atMost: 0.98 },
];
const NOISE = ['n1', 'n2', 'n3', 'n4', 'n5'];

function withNoise(network: Network, seed: number): Network {
  const random = randomStream(seed, NOISE.length);
  const noisy = (site: Site): Site => ({
    ...site,
    attributes: {
      ...site.attributes,
      ...Object.fromEntries(NOISE.map((name) => [name, randomNormal(random)])),
    },
  });
  return { ...network, sensors: network.sensors.map(noisy) };
}

async function runsOf(
  { seeds = FIVE_SEEDS, folds }: Omit<Row, 'reference'>,
  network: Network,
  method: MethodName,
  columns: string,
): Promise<Run[]> {
  const runs: Run[] = [];
  for (const seed of seeds)
    runs.push(
      ...(await quickRuns(await withColumns(withNoise(network, seed), columns), [method], seed, {
        folds,
      })),
    );
  return runs;
}

export async function measure(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const row of ROWS) {
    const [network, { columns }] = [await loadSet(row.set), COVARIATE_SETS[row.set]];
    const name = (what: string): string => `${row.set}${row.folds ? ', its folds' : ''}: ${what}`;
    const [without, runs, noisy] = [
      await runsOf(row, network, 'kriging', ''),
      await runsOf(row, network, 'auto', columns),
      await runsOf(row, network, 'auto', `${columns} ${NOISE.join(' ')}`),
    ];
    const error = meanOf(runs, 'mae');
    figures.push(
      { name: name('kriging without covariates'), value: meanOf(without, 'mae'), unit: '' },
      {
        name: name('auto with them'),
        value: error,
        unit: '',
        atMost: row.atMost ?? 1.03 * row.reference,
      },
      {
        name: name('coverage90'),
        value: meanOf(runs, 'coverage90'),
        unit: '',
        atLeast: 0.86,
        atMost: 0.94,
      },
      {
        name: name('with noise as well'),
        value: meanOf(noisy, 'mae') / error,
        unit: '×',
        atMost: 1.02,
      },
    );
    console.error(
      figures
        .slice(-4)
        .map((one) => `${one.name} ${one.value.toPrecision(4)}`)
        .join('\n'),
    );
  }
  for (const set of ['croatia-temp', 'colorado-tmax'] as const) {
    const network = await loadSet(set);
    const [without, withThem] = [
      meanOf(await runsOf({ set, seeds: [1] }, network, 'kits', ''), 'mae'),
      meanOf(
        await runsOf({ set, seeds: [1] }, network, 'kits', COVARIATE_SETS[set].columns),
        'mae',
      ),
    ];
    figures.push(
      { name: `${set}: KITS without covariates`, value: without, unit: '' },
      { name: `${set}: KITS with them`, value: withThem, unit: '', atMost: 0.8 * without },
    );
  }
  return figures;
}
