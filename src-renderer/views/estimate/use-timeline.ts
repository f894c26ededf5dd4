import { computed, reactive } from 'vue';
import { stepTime } from '../../composables/times.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import type { ModelInUse } from './use-model.ts';

export interface Timeline {
  /** Empty until a model is open. */
  readonly timesMs: readonly number[];
  readonly step: number;
  /** The steps of the period: from `start` up to, but not including, `end`. */
  readonly period: { readonly start: number; readonly end: number };
  describe(step: number): string;
}

export function useTimeline({ overview }: ModelInUse): Timeline {
  const [{ summary }, choices] = [useDataset(), useChoices()];
  const timesMs = computed(() => overview.reply?.timesMs ?? []);
  return reactive({
    timesMs,
    step: computed(() => choices.step ?? overview.reply?.firstStep ?? 0),
    period: computed(() => {
      const ends = [choices.firstStep ?? 0, choices.lastStep ?? summary.steps - 1];
      return { start: Math.min(...ends), end: Math.max(...ends) + 1 };
    }),
    describe: (step: number) => stepTime(timesMs.value[step], summary),
  });
}
