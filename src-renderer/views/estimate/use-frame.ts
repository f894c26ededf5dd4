import { computed, reactive } from 'vue';
import type { Frame } from '../../../src-shared/api/estimation.ts';
import { roundTicks } from '../../../src-shared/presentation/colours.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import { useModel } from './use-model.ts';
import { useMoving } from './use-moving.ts';
import { useTimeline } from './use-timeline.ts';

/** On more, the bands follow once the slider rests. */
const MOST_STRETCHES_WITH_BANDS = 20_000;

/** A frame with the question that it answers, which lags behind the controls for a moment. */
export interface ShownFrame extends Frame {
  /** Empty for an undated survey. */
  readonly when: string;
  readonly level: number;
  readonly limit: number | null;
}

/** One step's map comes at once. A period's mean is a job, which the user starts. */
export const useFrame = viewState(() => {
  const [choices, model, timeline, study] = [useChoices(), useModel(), useTimeline(), useStudy()];
  const datasets = useDatasets();
  const limit = computed(() => {
    const ticks = roundTicks(model.overview.reply?.estimateRange ?? { min: 0, max: 0 });
    return study.limit ?? ticks[Math.floor(ticks.length / 2)];
  });
  const question = computed(() => {
    if (!model.source || !model.overview.reply?.hasMap) return null;
    const { reply: layout } = datasets.layout;
    const asked = { area: study.area, level: choices.level, limit: limit.value };
    return layout && { ...model.source, ...asked, alongRoads: layout.drawing !== null };
  });

  const isMoving = useMoving(() => timeline.step);
  const estimateOnly = computed(() => {
    const stretches = datasets.layout.reply?.drawing?.ids.length ?? 0;
    return isMoving.value && choices.layer === 'estimate' && stretches > MOST_STRETCHES_WITH_BANDS;
  });

  const single = useAnswer(
    'estimation.frame',
    () => {
      if (!question.value || choices.showsMean) return null;
      const unasked = choices.layer === 'exceedance' ? {} : { limit: null };
      return {
        ...question.value,
        ...unasked,
        step: timeline.step,
        estimateOnly: estimateOnly.value,
      };
    },
    { subject: () => model.identity },
  );

  /** It is the same at every step. */
  const extrapolated = computed<Float32Array | undefined>((earlier) =>
    single.asked?.estimateOnly ? earlier : single.reply?.extrapolated,
  );

  const ofPeriod = computed(() =>
    question.value && !timeline.fault ? { ...question.value, range: timeline.period } : null,
  );
  const averaging = useJob('estimation.meanFrame', (request) =>
    Object.entries(ofPeriod.value ?? { model: null }).every(
      ([key, value]) => JSON.stringify(Reflect.get(request, key)) === JSON.stringify(value),
    ),
  );

  const shown = computed((): ShownFrame | null => {
    const { level } = choices;
    if (!choices.showsMean) {
      const { reply, asked } = single;
      if (!reply || !asked || !question.value) return null;
      const when = timeline.describe(asked.step);
      const { level: askedLevel = level, limit = null } = asked;
      const marks = extrapolated.value ?? reply.extrapolated;
      return { ...reply, extrapolated: marks, when, level: askedLevel, limit };
    }
    if (!averaging.result) return null;
    const { start, end } = timeline.period;
    const when = `Mean from ${timeline.describe(start)} to ${timeline.describe(end - 1)}`;
    return { ...averaging.result, when, level, limit: limit.value };
  });

  return reactive({
    shown,
    limit,
    isBusy: computed(() => single.isBusy),
    failure: computed(() => (choices.showsMean ? timeline.fault : single.failure)),
    averaging,
    average: () =>
      void (ofPeriod.value && averaging.run(ofPeriod.value, "Mapping a period's mean")),
  });
});
