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
  const identity = computed(() => `${current.value?.name} ${current.value?.checksum}`);
  const request = computed(() => current.value && { data: { dataset: current.value.name } });
  const layout = useAnswer('datasets.layout', () => request.value, {
    subject: () => identity.value,
  });

  /** Loads the list again, and then turns to the dataset of that name. */
  async function refresh(choose?: string): Promise<void> {
    all.value = await bridge.call('datasets.list', {});
    chosenName.value = choose ?? current.value?.name ?? '';
  }
  watch(
    () => jobs.endings,
    () => notices.attempt(refresh),
  );

  async function openExample(): Promise<void> {
    await notices.attempt(async () => {
      await refresh((await bridge.call('datasets.addExample', {})).name);
      navigation.go('estimate');
    });
  }

  async function rename(name: string): Promise<void> {
    const newName = await questions.askName('Rename the dataset', name);
    if (newName === null || newName === name) return;
    await notices.attempt(async () => {
      await bridge.call('datasets.rename', { name, newName });
      await refresh(name === current.value?.name ? newName : undefined);
    });
  }

  async function remove(name: string): Promise<void> {
    const warning = 'Its runs and plans are deleted with it. Its models and your files are kept.';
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
