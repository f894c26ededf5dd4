import { DateTime, Duration } from 'luxon';
import type { Overview } from '../../../src-shared/api/data.ts';
import { paint } from '../../../src-shared/presentation/colours.ts';
import { percent } from '../../../src-shared/presentation/words.ts';
import { imageOf, type Pen } from '../../components/canvas.ts';
import { stepTime } from '../../composables/times.ts';
import type { Palette } from '../../stores/theme.ts';

const MARGIN = { left: 104, right: 14, top: 2, bottom: 22 };
const [LABEL_PIXELS, TICK_PIXELS] = [14, 95];

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** From whole to empty, so that gaps stand out from the page in either theme. */
export const gapScale = ({ isDark }: Palette): string[] =>
  isDark ? ['#24384b', '#f5a25d'] : ['#d9e7f3', '#b34700'];

const plotOf = ({ width, height }: Size): Size => ({
  width: Math.max(1, width - MARGIN.left - MARGIN.right),
  height: Math.max(1, height - MARGIN.top - MARGIN.bottom),
});

function shortened(pen: Pen, text: string, pixels: number): string {
  let kept = text.slice(0, 40);
  while (kept.length > 1 && pen.measureText(`${kept}…`).width > pixels) kept = kept.slice(0, -1);
  return kept.length >= text.length - 1 ? text : `${kept}…`;
}

const TICKS = [
  { unit: 'minute', counts: [1, 5, 15, 30], format: 'd MMM, HH:mm' },
  { unit: 'hour', counts: [1, 3, 6, 12], format: 'd MMM, HH:mm' },
  { unit: 'day', counts: [1, 2, 7, 14], format: 'd MMM yyyy' },
  { unit: 'month', counts: [1, 2, 3, 6], format: 'MMM yyyy' },
  { unit: 'year', counts: [1, 2, 5, 10, 50, 1000], format: 'yyyy' },
] as const;
const TICK_STEPS = TICKS.flatMap(({ counts, ...rest }) =>
  counts.map((count) => ({ ...rest, count })),
);

/** Ticks at round times of the data's own clock. */
function drawTimes(pen: Pen, { inspection }: Overview, plot: Size): void {
  const startMs = Date.parse(inspection.start);
  const spanMs = Date.parse(inspection.end) + 1000 * inspection.stepSeconds - startMs;
  const leastMs = Math.max(900 * inspection.stepSeconds, (spanMs * TICK_PIXELS) / plot.width);
  const step = TICK_STEPS.find(
    ({ unit, count }) => Duration.fromObject({ [unit]: count }).toMillis() >= leastMs,
  );
  if (!step) return;
  const start = DateTime.fromMillis(startMs, { zone: inspection.timezone, locale: 'en-US' });
  const origin = start.startOf(
    ({ minute: 'hour', hour: 'day', day: 'day', month: 'year', year: 'year' } as const)[step.unit],
  );
  pen.textAlign = 'left';
  for (let tick = origin; ; tick = tick.plus({ [step.unit]: step.count })) {
    const x = ((tick.toMillis() - startMs) / spanMs) * plot.width;
    const label = tick.toFormat(step.format);
    if (!(x + pen.measureText(label).width <= plot.width)) return;
    if (x < 0) continue;
    pen.fillRect(x, plot.height, 1, 14);
    pen.fillText(label, x + 4, plot.height + 10);
  }
}

/** A row for each sensor and a column for each stretch of time. */
export function drawGaps(pen: Pen, overview: Overview, size: Size, palette: Palette): void {
  const { coverage, inspection } = overview;
  const [stretches, sensors, plot] = [coverage.startsMs.length, inspection.bySensor, plotOf(size)];
  const missing = coverage.shares.map((share) => 1 - share);
  const pixels = paint(missing, gapScale(palette), { min: 0, max: 1 });
  pen.translate(MARGIN.left, MARGIN.top);
  pen.imageSmoothingEnabled = sensors.length > plot.height;
  pen.drawImage(imageOf(pixels, stretches, sensors.length), 0, 0, plot.width, plot.height);
  Object.assign(pen, {
    fillStyle: palette.muted,
    font: `11px ${palette.font}`,
    textBaseline: 'middle',
    textAlign: 'right',
  });
  const rowPixels = plot.height / sensors.length;
  const every = Math.ceil(LABEL_PIXELS / rowPixels);
  for (let at = every >> 1; at < sensors.length; at += every) {
    pen.fillText(shortened(pen, sensors[at].id, MARGIN.left - 20), -6, (at + 0.5) * rowPixels);
  }
  drawTimes(pen, overview, plot);
}

/** What lies under the pointer, in words. */
export function gapAt(
  { coverage, inspection }: Overview,
  size: Size,
  x: number,
  y: number,
): string {
  const plot = plotOf(size);
  const stretch = Math.floor(((x - MARGIN.left) / plot.width) * coverage.startsMs.length);
  const sensor = Math.floor(((y - MARGIN.top) / plot.height) * inspection.sensors);
  if (!(stretch in coverage.startsMs && sensor in inspection.bySensor)) return '';
  const missing = percent(1 - coverage.shares[sensor * coverage.startsMs.length + stretch]);
  return `${inspection.bySensor[sensor].id}, from ${stepTime(coverage.startsMs[stretch], inspection)}: ${missing} missing`;
}
