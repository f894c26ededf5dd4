import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { z } from 'zod';
import type { DatasetSummary } from '../../src-shared/api/project.ts';
import { bridge } from '../bridge/bridge.ts';
import { useAnswer } from '../composables/use-answer.ts';
import { useRemembered } from '../composables/use-remembered.ts';
import { useJobs } from './jobs.ts';
import { useNavigation } from './navigation.ts';
import { useNotices } from './notices.ts';
import { useQuestions } from './questions.ts';

/** Its id makes sure of the dataset, even if that is renamed while a job waits. */
export interface StoredSource {
  readonly dataset: string;
  readonly id: number;
}

/** The project's datasets, and the one that every view works on. */
export const useDatasets = defineStore('datasets', () => {
  const [jobs, navigation] = [useJobs(), useNavigation()];
  const [notices, questions] = [useNotices(), useQuestions()];
  const all = shallowRef<readonly DatasetSummary[]>([]);
  const chosenName = useRemembered('dataset', z.string(), '');
  const current = computed(
    () => all.value.find(({ name }) => name === chosenName.value) ?? all.value.at(-1) ?? null,
  );
  /** Changes with the dataset, and with its content. */
  const identity = computed(
    () => `${current.value?.id} ${current.value?.name} ${current.value?.checksum}`,
  );
  const request = computed(
    (): { data: StoredSource } | null =>
      current.value && { data: { dataset: current.value.name, id: current.value.id } },
  );
  const layout = useAnswer('datasets.layout', () => request.value, {
    subject: () => identity.value,
  });

  /** Loads the list again, and then turns to the dataset of that name. */
  async function refresh(choose?: string): Promise<void> {
    const listed = await bridge.call('datasets.list', {});
    const same = listed.find(({ id }) => id === current.value?.id);
    all.value = listed;
    chosenName.value = choose ?? same?.name ?? current.value?.name ?? '';
  }
  // A command or another window may have changed the project meanwhile.
  watch([() => jobs.endings, () => navigation.view], () => notices.attempt(refresh));
  addEventListener('focus', () => void refresh().catch(() => undefined));

  async function openExample(
    route: 'datasets.addExample' | 'datasets.addRoadExample' = 'datasets.addExample',
  ): Promise<void> {
    await notices.attempt(async () => {
      await refresh((await bridge.call(route, {})).name);
      navigation.go('estimate');
    });
  }

  async function rename(name: string): Promise<void> {
    const newName = await questions.askName('Rename the dataset', name);
    if (newName === null || newName === name) return;
    await notices.attempt(async () => {
      await bridge.call('datasets.rename', { name, newName });
      await refresh();
    });
  }

  async function remove(name: string): Promise<void> {
    const warning =
      'Its study, runs and plans are deleted with it. Its models and your files are kept.';
    if (!(await questions.confirm(`Delete "${name}"?`, warning))) return;
    await notices.attempt(async () => {
      await bridge.call('datasets.delete', { name });
      await refresh();
    });
  }

  return {
    all,
    chosenName,
    current,
    identity,
    request,
    layout,
    refresh,
    openExample,
    rename,
    remove,
  };
});
