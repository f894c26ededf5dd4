import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  TimeScale,
  Tooltip,
} from 'chart.js';
import 'chartjs-adapter-luxon';
import type { Palette } from '../../stores/theme.ts';

Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, TimeScale, Filler, Legend, Tooltip);
Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, locale: 'en-US' });

/** Chart.js reads its defaults when a chart is made, so make charts anew after this. */
export function applyPalette(palette: Palette): void {
  const { defaults } = Chart;
  Object.assign(defaults, { color: palette.muted, borderColor: palette.border });
  Object.assign(defaults.font, { family: palette.font, size: 11 });
  Object.assign(defaults.plugins.legend, { align: 'end' });
  Object.assign(defaults.plugins.legend.labels, { boxWidth: 14, boxHeight: 2, padding: 8 });
}
