import { computed, reactive, type WritableComputedRef } from 'vue';
import { messageOf } from '../../../src-shared/domain/errors.ts';
import { localTime, spanOf, stepsBetween } from '../../../src-shared/domain/period.ts';
import { stepTime } from '../../composables/times.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { viewState } from '../../composables/view-state.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import { useModel } from './use-model.ts';

export const useTimeline = viewState(() => {
  const [{ summary }, choices, { overview }] = [useDataset(), useChoices(), useModel()];
  const study = useStudy();
  /** Empty until a model is open. */
  const timesMs = computed(() => overview.reply?.timesMs ?? []);
  const chosen = computed(() => {
    try {
      const timeline = { timesMs: timesMs.value, timezone: summary.timezone };
      return { range: overview.reply && stepsBetween(timeline, study.from, study.to), fault: null };
    } catch (error) {
      return { range: null, fault: messageOf(error) };
    }
  });

  /** One end of the study's period, as a step. */
  const endOf = (end: 'from' | 'to'): WritableComputedRef<number> =>
    computed({
      get() {
        const [text, last] = [study[end], summary.steps - 1];
        if (text === null) return end === 'from' ? 0 : last;
        const { firstMs, lastMs } = spanOf(text, summary.timezone);
        if (end === 'to')
          return Math.max(
            0,
            timesMs.value.findLastIndex((timeMs) => timeMs <= lastMs),
          );
        return Math.min(last, timesMs.value.findLastIndex((timeMs) => timeMs < firstMs) + 1);
      },
      set: (step) => (study[end] = localTime(timesMs.value[step], summary.timezone)),
    });

  return reactive({
    timesMs,
    step: computed(() => choices.step ?? overview.reply?.firstStep ?? 0),
    /** From `start` up to, but not including, `end`. */
    period: computed(() => chosen.value.range ?? { start: 0, end: summary.steps }),
    /** Why the study's period holds no step of these data. */
    fault: computed(() => chosen.value.fault),
    firstStep: endOf('from'),
    lastStep: endOf('to'),
    describe: (step: number) => stepTime(timesMs.value[step], summary),
  });
});
