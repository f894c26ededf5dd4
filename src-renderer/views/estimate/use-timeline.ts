import { computed, reactive } from 'vue';
import { stepTime } from '../../composables/times.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { viewState } from '../../composables/view-state.ts';
import { useChoices } from './choices.ts';
import { useModel } from './use-model.ts';

export const useTimeline = viewState(() => {
  const [{ summary }, choices, { overview }] = [useDataset(), useChoices(), useModel()];
  /** Empty until a model is open. */
  const timesMs = computed(() => overview.reply?.timesMs ?? []);
  return reactive({
    timesMs,
    step: computed(() => choices.step ?? overview.reply?.firstStep ?? 0),
    /** From `start` up to, but not including, `end`. */
    period: computed(() => {
      const ends = [choices.firstStep ?? 0, choices.lastStep ?? summary.steps - 1];
      return { start: Math.min(...ends), end: Math.max(...ends) + 1 };
    }),
    describe: (step: number) => stepTime(timesMs.value[step], summary),
  });
});
