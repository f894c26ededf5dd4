import type { ChartConfiguration } from 'chart.js';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import { figure } from '../../../src-shared/presentation/words.ts';
import { errorBars } from './error-bars.ts';

interface Bar {
  readonly label: string;
  readonly value: number | null;
  /** Drawn as a whisker to either side. */
  readonly spread?: number | null;
  readonly colour?: string;
}

const LETTER_PIXELS = 6;

/** Chart.js would cut off a long label's start. Its two ends say most, and the tooltip the rest. */
function shortened(label: string, pixels: number): string {
  const [letters, room] = [[...label], Math.floor(pixels / LETTER_PIXELS)];
  if (letters.length <= room) return label;
  const tail = Math.ceil(room / 3);
  return [...letters.slice(0, room - tail - 1), '…', ...letters.slice(-tail)].join('');
}

/** Horizontal bars from zero, so that long names stay readable. `axis` names the value and its unit. */
export function barChart(bars: readonly Bar[], axis: string): ChartConfiguration<'bar'> {
  const describe = ({ value, spread }: Bar): string =>
    spread ? `${figure(value)} ± ${figure(spread, 2)}` : figure(value);
  return {
    type: 'bar',
    data: {
      labels: bars.map((bar) => bar.label),
      datasets: [
        {
          data: bars.map((bar) => bar.value),
          backgroundColor: bars.map((bar) => bar.colour ?? seriesColour(0)),
          maxBarThickness: 20,
          borderRadius: 2,
        },
      ],
    },
    options: {
      indexAxis: 'y',
      scales: {
        x: {
          title: { display: true, text: axis },
          suggestedMax: Math.max(0, ...bars.map((bar) => (bar.value ?? 0) + (bar.spread ?? 0))),
        },
        y: {
          grid: { display: false },
          ticks: {
            autoSkip: bars.length > 14,
            callback(at) {
              return shortened(bars[Number(at)].label, this.chart.width / 2);
            },
          },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: { callbacks: { label: ({ dataIndex }) => describe(bars[dataIndex]) } },
      },
    },
    plugins: [errorBars([bars.map((bar) => bar.spread ?? null)])],
  };
}
