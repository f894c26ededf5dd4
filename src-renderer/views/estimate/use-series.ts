import type { ChartConfiguration } from 'chart.js';
import { computed, reactive, ref, watch } from 'vue';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import { percent } from '../../../src-shared/presentation/words.ts';
import { lineChart, type Series } from '../../components/chart/line-chart.ts';
import { nearestStep } from '../../composables/times.ts';
import { useAnswer, type Answer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import { useFrame } from './use-frame.ts';
import { useModel } from './use-model.ts';
import { useTimeline } from './use-timeline.ts';

const NEARBY_STEPS = 240;

interface PlaceChart {
  showsAll: boolean;
  readonly answer: Answer<'estimation.series'>;
  /** Why the place's estimate is a guess, if it is. */
  readonly caveat: string | null;
  readonly config: ChartConfiguration<'line'> | null;
}

export function useSeries(): PlaceChart {
  const [model, timeline, frame] = [useModel(), useTimeline(), useFrame()];
  const [{ summary, quantity }, choices] = [useDataset(), useChoices()];
  const showsAll = ref(false);

  /** The stretch stays put until the slider leaves it, so that a playing map asks for no series. */
  const start = ref(-Infinity);
  watch(
    () => timeline.step,
    (step) => {
      if (step >= start.value && step < start.value + NEARBY_STEPS) return;
      start.value = Math.max(0, Math.min(summary.steps - NEARBY_STEPS, step - NEARBY_STEPS / 2));
    },
    { immediate: true },
  );
  const range = computed(() => {
    if (showsAll.value) return undefined;
    if (choices.showsMean) return timeline.period;
    return { start: start.value, end: Math.min(summary.steps, start.value + NEARBY_STEPS) };
  });

  const answer = useAnswer(
    'estimation.series',
    () => {
      const { place: site, level } = choices;
      if (!site || !model.source || !model.overview.reply) return null;
      return { ...model.source, site, level, range: range.value };
    },
    { subject: () => model.identity },
  );
  const caveat = computed(() =>
    answer.reply?.extrapolated
      ? `Beyond the sensors’ reach${model.current?.covariates?.length ? ' or covariates' : ''}`
      : null,
  );

  function goTo(timeMs: number): void {
    Object.assign(choices, { step: nearestStep(timeline.timesMs, timeMs), showsMean: false });
  }

  const config = computed(() => {
    if (!answer.reply) return null;
    const { timesMs: x, estimate, lower, upper, readings } = answer.reply;
    const band = { label: `${percent(answer.asked?.level ?? null)} band`, lower, upper };
    const series: Series[] = [{ label: 'Estimate', x, y: estimate, band }];
    if (readings)
      series.push({ label: 'Reading', x, y: readings, look: 'dots', colour: seriesColour(2) });
    if (choices.layer === 'exceedance') {
      const y = x.map(() => frame.limit);
      series.push({ label: 'Limit', x, y, look: 'dashed', colour: seriesColour(1) });
    }
    return lineChart(series, { x: summary, y: quantity, onPick: goTo });
  });

  return reactive({ showsAll, answer, caveat, config }) as PlaceChart;
}
