import type { ChartConfiguration, ChartDataset, ChartOptions, Point } from 'chart.js';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import { figure } from '../../../src-shared/presentation/words.ts';
import { useTheme } from '../../stores/theme.ts';
import { errorBars } from './error-bars.ts';
import { markedSpan } from './marked-span.ts';

/** Null and NaN are gaps. */
type Values = ArrayLike<number | null>;

export interface Series {
  readonly label: string;
  readonly x: ArrayLike<number>;
  readonly y: Values;
  /** `marked` is a line with a dot at each point, `points` those dots alone, and `dots` a cloud. */
  readonly look?: 'line' | 'dashed' | 'dots' | 'points' | 'marked';
  /** `#rrggbb`. */
  readonly colour?: string;
  readonly band?: { readonly label: string; readonly lower: Values; readonly upper: Values };
  /** Drawn as a whisker to either side of each point. */
  readonly spread?: Values;
}

interface Axes {
  /** A title with its unit or, for instants in milliseconds, the zone in which to show them. */
  readonly x: string | { readonly timezone: string };
  readonly y: string;
  /** For counts. */
  readonly wholeX?: boolean;
  /** Both axes then begin at 0. */
  readonly fromZero?: boolean;
  /** A stretch of x to tint, with its name in the legend. */
  readonly span?: { readonly label: string; readonly from: number; readonly to: number };
  /** Called with the x of a click. */
  readonly onPick?: (x: number) => void;
}

type Dataset = ChartDataset<'line', Point[]>;

const TIME_FORMATS = {
  second: 'HH:mm:ss',
  minute: 'HH:mm',
  hour: 'd MMM HH:mm',
  day: 'd MMM yyyy',
  month: 'MMM yyyy',
};
const DOT_RADII = { line: 0, dashed: 0, dots: 2, points: 3, marked: 3 };
const SPAN_COLOUR = `${seriesColour(4)}2a`;

/** The palette's two blues change places in the dark, where the deep one is faint. */
function legible(colour: string): string {
  const blues = [seriesColour(0), seriesColour(5)];
  if (!useTheme().palette.isDark || !blues.includes(colour)) return colour;
  return blues[1 - blues.indexOf(colour)];
}

function pointsOf(x: ArrayLike<number>, y: Values): Point[] {
  return Array.from(x, (each, at) => ({ x: each, y: y[at] ?? NaN }));
}

function lineOf({ label, x, y, look = 'line' }: Series, colour: string): Dataset {
  const isGap = (at: number): boolean => Number.isNaN(y[at] ?? NaN);
  return {
    label,
    data: pointsOf(x, y),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 1.5,
    borderDash: look === 'dashed' ? [5, 4] : [],
    showLine: look !== 'dots' && look !== 'points',
    ...(look === 'dots' && {
      pointBorderWidth: 0,
      pointBackgroundColor: `${colour}80`,
    }),
    // A value between two gaps has no line to show it.
    pointRadius:
      DOT_RADII[look] || (({ dataIndex: at }) => (isGap(at - 1) && isGap(at + 1) ? 1 : 0)),
  };
}

function bandOf({ x, band }: Series, colour: string): Dataset[] {
  if (!band) return [];
  const edge = { borderWidth: 0, pointRadius: 0, backgroundColor: `${colour}38` };
  return [
    { ...edge, label: band.label, data: pointsOf(x, band.upper), fill: '+1' },
    { ...edge, label: '', data: pointsOf(x, band.lower) },
  ];
}

/** Has no points: it is there for the legend, where its border makes the swatch a block. */
function spanKeyOf({ span }: Axes): Dataset[] {
  const look = { backgroundColor: SPAN_COLOUR, borderColor: SPAN_COLOUR, borderWidth: 8 };
  return span ? [{ label: span.label, data: [], ...look }] : [];
}

function scalesOf(axes: Axes, all: readonly Series[]): ChartOptions<'line'>['scales'] {
  const ticks = { maxRotation: 0, autoSkipPadding: 24 };
  const whiskerEnds = all.flatMap(({ y, spread }) =>
    Array.from(spread ?? [], (reach, at) =>
      [-1, 1].map((side) => (y[at] ?? NaN) + side * (reach ?? 0)),
    ),
  );
  const ends = whiskerEnds.flat().filter(Number.isFinite);
  return {
    x:
      typeof axes.x === 'string'
        ? {
            type: 'linear',
            beginAtZero: axes.fromZero,
            title: { display: true, text: axes.x },
            ticks: { ...ticks, precision: axes.wholeX ? 0 : undefined },
          }
        : {
            type: 'time',
            adapters: { date: { zone: axes.x.timezone } },
            time: { displayFormats: TIME_FORMATS, tooltipFormat: 'd MMM yyyy, HH:mm ZZZZ' },
            ticks,
          },
    y: {
      beginAtZero: axes.fromZero,
      title: { display: true, text: axes.y },
      ticks: { maxTicksLimit: 6 },
      ...(ends.length > 0 && { suggestedMin: Math.min(...ends), suggestedMax: Math.max(...ends) }),
    },
  };
}

export function lineChart(all: readonly Series[], axes: Axes): ChartConfiguration<'line'> {
  const colours = all.map((series, at) => legible(series.colour ?? seriesColour(at)));
  const datasets = [
    ...all.map((series, at) => lineOf(series, colours[at])),
    ...all.flatMap((series, at) => bandOf(series, colours[at])),
    ...spanKeyOf(axes),
  ];
  const describe = ({ label, y, band }: Series, at: number): string =>
    `${label}: ${figure(y[at])}${band ? ` (${figure(band.lower[at])} to ${figure(band.upper[at])})` : ''}`;
  return {
    type: 'line',
    data: { datasets },
    options: {
      parsing: false,
      interaction: {
        mode: 'nearest',
        axis: all[0]?.look === 'dots' ? 'xy' : 'x',
        intersect: false,
      },
      onClick: ({ x }, _elements, { scales }) => {
        const value = scales.x.getValueForPixel(x ?? NaN);
        if (value !== undefined && Number.isFinite(value)) axes.onPick?.(value);
      },
      scales: scalesOf(axes, all),
      plugins: {
        legend: { display: datasets.length > 1, labels: { filter: ({ text }) => text !== '' } },
        tooltip: {
          filter: ({ datasetIndex }) => datasetIndex < all.length,
          callbacks: { label: (item) => describe(all[item.datasetIndex], item.dataIndex) },
        },
      },
    },
    plugins: [
      errorBars(all.map((series) => series.spread)),
      ...(axes.span ? [markedSpan(axes.span.from, axes.span.to, SPAN_COLOUR)] : []),
    ],
  };
}
