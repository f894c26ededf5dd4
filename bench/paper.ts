/** `npm run paper [-- SET… PART…]` runs the KITS paper's experiments and writes docs/paper.md. */

import { mkdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { sweepSchema, type Sweep } from '../src-shared/api/evaluation.ts';
import { InputError } from '../src-shared/domain/errors.ts';
import { trialIdentity } from '../src-shared/presentation/run-groups.ts';
import { trialSchema } from '../src-shared/domain/runs.ts';
import { duration, figure } from '../src-shared/presentation/words.ts';
import { sweepRequests } from '../src-main/validation/sweep.ts';
import { runRoute } from '../src-main/hosts/cli/run.ts';
import { openStore, type Store } from '../src-main/store/store.ts';
import { EXPERIMENTS, PARTS, type Experiment } from './paper/experiments.ts';
import type { Row } from './paper/findings.ts';
import { pageOf } from './paper/page.ts';
import { loadSet, SETS } from './shared-sets.ts';

const PROJECT = path.resolve(import.meta.dirname, '../.cache/paper.kits');
const PAGE = path.resolve(import.meta.dirname, '../docs/paper.md');
const SET_NAMES = [...new Set(EXPERIMENTS.map(({ set }) => set))];

/** Naming no set means all sets, and likewise for parts. */
function chosen(names: readonly string[]): Experiment[] {
  const known: string[] = [...SET_NAMES, ...PARTS, 'page'];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) {
    throw new InputError(
      `There is no set or part "${unknown}".`,
      `Choose among ${known.join(', ')}.`,
    );
  }
  const isAsked = (name: string, kind: readonly string[]): boolean =>
    names.includes(name) || !kind.some((other) => names.includes(other));
  return EXPERIMENTS.filter(
    ({ set, part }) => isAsked(set, SET_NAMES) && isAsked(part, [...PARTS, 'page']),
  );
}

function sweepOf({ set, method, seeds, settings }: Experiment): Sweep {
  const { testMonths } = SETS[set];
  return sweepSchema.parse({ methods: [method], seeds, testMonths, settings: [settings] });
}

function rowOf(experiment: Experiment, store: Store): Row {
  const [{ trial }] = sweepRequests(sweepOf(experiment), { engine: 'auto' });
  const identity = trialIdentity(trialSchema.parse(trial));
  const runs = store.runs
    .list({ dataset: experiment.set })
    .filter((run) => run.method === experiment.method && trialIdentity(run.trial) === identity);
  const measured = Object.fromEntries(runs.map(({ seed, mae }) => [seed, mae ?? undefined]));
  return { ...experiment, measured };
}

async function writePage(store: Store): Promise<void> {
  const page = pageOf(EXPERIMENTS.map((experiment) => rowOf(experiment, store)));
  await writeFile(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

async function run(experiment: Experiment, store: Store, threads?: number): Promise<void> {
  const { set, title } = experiment;
  if (!store.datasets.list().some(({ name }) => name === set)) {
    store.datasets.save(set, { network: await loadSet(set), settings: null, report: null });
  }
  const request = { data: { dataset: set }, sweep: sweepOf(experiment), compute: { threads } };
  const { runs } = await runRoute('evaluation.sweep', request, { project: PROJECT });
  for (const { seed, mae, seconds } of runs) {
    console.log(`${set}, ${title}, seed ${seed}: ${figure(mae, 4)} in ${duration(seconds)}`);
  }
}

async function main(): Promise<void> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { threads: { type: 'string' } },
  });
  const experiments = chosen(positionals);
  mkdirSync(path.dirname(PROJECT), { recursive: true });
  const store = openStore(PROJECT);
  try {
    for (const experiment of experiments) {
      await run(
        experiment,
        store,
        values.threads === undefined ? undefined : Number(values.threads),
      );
    }
    await writePage(store);
  } finally {
    store.close();
  }
}

await main().catch((error: unknown) => {
  console.error(error instanceof InputError ? error.message : error);
  process.exitCode = 1;
});
