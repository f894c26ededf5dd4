import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { RequestOf } from '../../src-shared/api/api.ts';
import type { StoredCheckpoint } from '../../src-shared/api/project.ts';
import { METHODS, type MethodName } from '../../src-shared/domain/methods.ts';
import { freeName } from '../../src-shared/presentation/words.ts';
import { bridge } from '../bridge/bridge.ts';
import { saveAs } from '../composables/download.ts';
import { useDatasets, type StoredSource } from './datasets.ts';
import { useJobs } from './jobs.ts';
import { useNotices } from './notices.ts';
import { useQuestions } from './questions.ts';
import { useStudy } from './study.ts';

export type Training = Omit<RequestOf<'models.train'>, 'data'>;

const LONGEST_NAME = 190;

/** The project's checkpoints, which the window calls models. Any of them can serve any dataset. */
export const useModels = defineStore('models', () => {
  const [datasets, jobs, study] = [useDatasets(), useJobs(), useStudy()];
  const [notices, questions] = [useNotices(), useQuestions()];
  const all = shallowRef<readonly StoredCheckpoint[]>([]);
  const finished = computed(() => all.value.filter((model) => model.finished));

  let [lastAsked, lastAnswered] = [0, 0];

  /** A late reply, which judged the models by earlier covariates, is dropped. */
  async function refresh(): Promise<void> {
    const [turn, covariates] = [++lastAsked, study.isLoaded ? study.covariates : undefined];
    const listed = await bridge.call('models.list', { ...datasets.request, covariates });
    if (turn > lastAnswered) [all.value, lastAnswered] = [listed, turn];
  }
  watch([() => datasets.all, () => datasets.current?.id, () => study.covariates], () =>
    notices.attempt(refresh),
  );

  async function change(action: () => Promise<unknown>): Promise<void> {
    await notices.attempt(() => action().then(refresh));
    await study.inTurn();
  }

  /** The datasets being trained on. Each stays until its model is listed, after the job's end. */
  const awaited = shallowReactive<number[]>([]);

  /** Fits a method on all of a dataset's sensors, and makes it the study's model. */
  async function train(data: StoredSource, fitting: Training): Promise<void> {
    const request = { covariates: study.covariates, ...fitting, data, choose: true };
    awaited.push(data.id);
    await change(() => jobs.run('models.train', request, `Training "${fitting.name}"`));
    awaited.splice(awaited.indexOf(data.id), 1);
  }

  /** Trains an outdated model's like on the data and the covariates as they are. The old one is kept. */
  function trainAgain(data: StoredSource, model: StoredCheckpoint): Promise<void> {
    const { method, missingRatio, seed, training } = model;
    const { preset, overrides } = training;
    const name = nameFor(method, data.dataset);
    return train(data, { name, method, missingRatio, seed, training: { preset, overrides } });
  }

  /** "KITS, Berlin", with a number if that is taken. */
  function nameFor(method: MethodName, dataset: string): string {
    const name = `${METHODS[method].title}, ${dataset}`.slice(0, LONGEST_NAME).trim();
    return freeName(name, all.value);
  }

  async function rename(name: string): Promise<void> {
    const newName = await questions.askName('Rename the model', name);
    if (newName === null || newName === name) return;
    await change(() => bridge.call('models.rename', { name, newName }));
  }

  async function remove(name: string): Promise<void> {
    const warning = 'To get it back you would have to train it again.';
    if (!(await questions.confirm(`Delete "${name}"?`, warning))) return;
    await change(() => bridge.call('models.delete', { name }));
  }

  function exportFile(name: string): Promise<void> {
    return saveAs(name, 'kitsmodel', (out) => bridge.call('models.export', { name, out }));
  }

  function importFile(file: string): Promise<void> {
    return change(() => bridge.call('models.import', { file }));
  }

  return {
    all,
    finished,
    awaited,
    refresh,
    train,
    trainAgain,
    nameFor,
    rename,
    remove,
    exportFile,
    importFile,
  };
});
