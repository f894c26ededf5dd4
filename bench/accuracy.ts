/**
 * Errors on the real networks with half the sensors hidden. KITS's training is kept in
 * .cache/accuracy.kits, so a second run resumes the first. Delete it after changing an engine.
 */

import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { ignoreProgress } from '../src-shared/domain/progress.ts';
import { trialSchema, type Run } from '../src-shared/domain/runs.ts';
import { holdOutOf } from '../src-main/validation/hold-out.ts';
import { fitPredictor } from '../src-main/uncertainty/predictor.ts';
import { makeRun } from '../src-main/validation/run.ts';
import type { Network } from '../src-main/network/network.ts';
import { mean } from '../src-main/numerics/statistics.ts';
import { openStore, type Store } from '../src-main/store/store.ts';
import { QUIETLY, type Figure } from './measure.ts';
import { loadSet, SET_NAMES, SETS, type SetName } from './shared-sets.ts';

const PROJECT = path.resolve(import.meta.dirname, '../.cache/accuracy.kits');
const SEEDS = [0, 1, 2, 3, 4];
const ENTRIES = [
  { name: 'kriging', method: 'kriging', preset: 'quick' },
  { name: 'auto, quick', method: 'auto', preset: 'quick' },
  { name: 'auto, standard', method: 'auto', preset: 'standard' },
] as const;

/** An independent implementation of ordinary kriging, its covariance chosen from a small grid. */
const REFERENCE_ERRORS: Record<SetName, number> = {
  aqi36: 14.35,
  'nrel-al': 1.916,
  'metr-la-week': 6.605,
  molene: 0.863,
  'de-pm10': 3.868,
};

async function runsOf(
  set: SetName,
  network: Network,
  entry: (typeof ENTRIES)[number],
  store: Store,
): Promise<Run[]> {
  const { name, method, preset } = entry;
  const trial = trialSchema.parse({
    testMonths: SETS[set].testMonths,
    training: { preset, threads: 1 },
  });
  const context = { ...QUIETLY, checkpoints: store.trainingStates(set) };
  const runs: Run[] = [];
  for (const seed of SEEDS) {
    const holdOut = holdOutOf(network, trial, seed);
    const request = { method, model: null, trial, seed };
    const { run } = await makeRun(
      request,
      [() => holdOut],
      () => fitPredictor(method, holdOut.problem, context),
      ignoreProgress,
    );
    console.error(`${set}, ${name}, seed ${seed}: ${run.mae?.toPrecision(4)}. ${run.explanation}`);
    runs.push(run);
  }
  return runs;
}

function figuresOf(set: SetName, name: string, runs: readonly Run[]): Figure[] {
  const error = mean(runs.map((run) => run.mae ?? NaN));
  const coverage = mean(runs.map((run) => run.coverage90 ?? NaN));
  const label = `${set}, ${name}`;
  return [
    { name: `${label}: mean absolute error`, value: error, unit: '' },
    {
      name: `${label}: over the reference`,
      value: error / REFERENCE_ERRORS[set],
      unit: '×',
      atMost: 1.01,
    },
    { name: `${label}: coverage90`, value: coverage, unit: '', atLeast: 0.87, atMost: 0.93 },
  ];
}

export async function measure(): Promise<Figure[]> {
  mkdirSync(path.dirname(PROJECT), { recursive: true });
  const store = openStore(PROJECT);
  const figures: Figure[] = [];
  for (const set of SET_NAMES) {
    const network = await loadSet(set);
    for (const entry of ENTRIES) {
      figures.push(...figuresOf(set, entry.name, await runsOf(set, network, entry, store)));
    }
  }
  store.close();
  return figures;
}
