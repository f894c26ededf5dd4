/**
 * `npm run bench [-- NAME…]` prints the figures of docs/figures.md. Each benchmark runs in a
 * process of its own, so that its peak memory is its own.
 */

import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { InputError } from '../src-shared/domain/errors.ts';
import { figure } from '../src-shared/presentation/words.ts';
import { table } from '../src-main/hosts/cli/terminal.ts';
import type { Figure } from './measure.ts';

/** The quick ones first. The last nine take from minutes to an hour. */
const BENCHMARKS = [
  'training',
  'import',
  'kriging',
  'maps',
  'covariates',
  'gap-filling',
  'health',
  'planning',
  'report',
  'window',
  'service',
  'roads',
  'engines',
  'backtest',
  'scale',
  'few-sensors',
  'silent-sensors',
  'covariate-accuracy',
  'road-accuracy',
  'precision',
  'accuracy',
];

function targetOf({ value, atMost = Infinity, atLeast = -Infinity }: Figure): string {
  const bounds = [
    atLeast > -Infinity && `≥ ${atLeast}`,
    atMost < Infinity && `≤ ${Number(atMost.toPrecision(4))}`,
  ];
  const isMet = value >= atLeast && value <= atMost;
  return [...bounds, !isMet && 'MISSED'].filter(Boolean).join(', ');
}

async function runHere(name: string): Promise<void> {
  const { measure }: { measure(): Promise<Figure[]> } = await import(`./${name}.ts`);
  const rows = (await measure()).map((item) => [
    item.name,
    figure(item.value, 4),
    item.unit,
    targetOf(item),
  ]);
  console.log(`\n${table([name, 'Measured', 'Unit', 'Target'], rows)}`);
}

async function run(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !BENCHMARKS.includes(name));
  if (unknown)
    throw new InputError(
      `There is no benchmark "${unknown}".`,
      `Choose among ${BENCHMARKS.join(', ')}.`,
    );
  if (names.length === 1) return runHere(names[0]);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
  for (const name of names) {
    const { status } = spawnSync(process.execPath, [import.meta.filename, name], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
}

const asked = process.argv.slice(2);
await run(asked.length > 0 ? asked : BENCHMARKS).catch((error: unknown) => {
  console.error(error instanceof InputError ? error.message : error);
  process.exitCode = 1;
});
