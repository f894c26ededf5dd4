import type { ChartConfiguration } from 'chart.js';
import { computed, reactive } from 'vue';
import type { Suspect } from '../../../../src-shared/domain/health.ts';
import { seriesColour } from '../../../../src-shared/presentation/colours.ts';
import { SUSPECT_CHART_LABELS as LABELS } from '../../../../src-shared/presentation/health-words.ts';
import { withUnit } from '../../../../src-shared/presentation/words.ts';
import { lineChart } from '../../../components/chart/line-chart.ts';
import { useAnswer } from '../../../composables/use-answer.ts';
import { useDatasets } from '../../../stores/datasets.ts';

export interface FindingChart {
  /** Without lines until they have loaded. */
  readonly config: ChartConfiguration<'line'>;
  readonly failure: string | null;
}

export function useFindingChart(suspect: () => Suspect): FindingChart {
  const datasets = useDatasets();
  const answer = useAnswer('health.chart', () => {
    const { id, kind, from, to } = suspect();
    return datasets.request && { ...datasets.request, suspect: { id, kind, from, to } };
  });

  const config = computed(() => {
    const { timezone = 'UTC', unit = '' } = datasets.current ?? {};
    const { timesMs: x = [], readings = [], expected = [] } = answer.reply ?? {};
    const { from, to } = answer.asked?.suspect ?? suspect();
    return lineChart(
      [
        { label: LABELS.readings, x, y: readings, colour: seriesColour(1) },
        { label: LABELS.expected, x, y: expected, colour: seriesColour(0), look: 'dashed' },
      ],
      {
        x: { timezone },
        y: withUnit('Reading', unit),
        span: { label: LABELS.period, from: Date.parse(from), to: Date.parse(to) },
      },
    );
  });
  return reactive({ config, failure: computed(() => answer.failure) });
}
