import { SUSPECT_KINDS, type Health, type Suspect } from '../../../src-shared/domain/health.ts';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import {
  largestFirst,
  shareText,
  SUSPECT_CHART_LABELS as LABELS,
  treatmentOf,
} from '../../../src-shared/presentation/health-words.ts';
import type { Block } from '../../../src-shared/presentation/report-document.ts';
import { counted, listed, siteLabel, withUnit } from '../../../src-shared/presentation/words.ts';
import type { Network } from '../../network/network.ts';
import { sum } from '../../numerics/statistics.ts';
import { facts, figureBlock, heading, paragraph, tableBlock } from '../blocks.ts';
import { numberAxis, timeAxis } from '../drawing/axes.ts';
import { lineChart, valuesAlong, type Curve } from '../drawing/line-chart.ts';
import type { ChartedHealth, ReportContent } from '../findings.ts';
import { dateText } from '../wording.ts';

const [MOST_ROWS, MOST_LISTED, MOST_IN_SUMMARY] = [12, 12, 4];

function labelOf({ sensors, places }: Network, id: string): string {
  const isIt = (site: { id: string }): boolean => site.id === id;
  return siteLabel(sensors.find(isIt) ?? places.find(isIt) ?? { id });
}

function timeText({ time }: Network, iso: string): string {
  const format = time.stepSeconds < 86_400 ? 'd LLL yyyy, HH:mm' : 'd LLL yyyy';
  return dateText(Date.parse(iso), time.timezone, format);
}

const sensorsOf = (network: Network, suspects: readonly Suspect[]): string[] =>
  [...new Set(largestFirst(suspects).map(({ id }) => id))].map((id) => labelOf(network, id));

const leftOutShare = ({ leftOutReadings, readings }: Health): string =>
  shareText(leftOutReadings, readings);

function counts(network: Network, health: Health): Block[] {
  const { suspects, silent, twins, screening } = health;
  const kinds = [...Map.groupBy(largestFirst(suspects), ({ kind }) => SUSPECT_KINDS[kind])];
  const restored = suspects.filter((suspect) => suspect.restored);
  const named = (ids: readonly string[]): string[] => ids.map((id) => labelOf(network, id));
  const lastText = (last: string | null): string =>
    last ? `last on ${timeText(network, last)}` : 'no usable reading';
  const values = {
    Findings: kinds
      .map(([kind, { length }]) => `${kind} (${length.toLocaleString('en-US')})`)
      .join(', '),
    'Left out':
      health.leftOutReadings > 0
        ? `${health.leftOutReadings.toLocaleString('en-US')} of ${counted(health.readings, 'reading')} (${leftOutShare(health)})`
        : '',
    'Restored by the author':
      restored.length > 0
        ? `${screening.keepSuspects ? 'Every suspect reading: ' : ''}${counted(sum(restored.map(({ readings }) => readings)), 'reading')} of ${listed(sensorsOf(network, restored), MOST_LISTED)}`
        : '',
    'Dropped by the author': listed(named(screening.dropSensors ?? []), MOST_LISTED),
    'Silent sensors': listed(
      silent.map(({ id, last }) => `${labelOf(network, id)} (${lastText(last)})`),
      MOST_LISTED,
    ),
    'Twins, at one site': listed(
      twins.map((ids) => named(ids).join(' + ')),
      MOST_LISTED,
    ),
  };
  return Object.values(values).some(Boolean) ? [facts(values)] : [];
}

function findingTable(network: Network, suspects: readonly Suspect[]): Block {
  const more = suspects.length - MOST_ROWS;
  return tableBlock(
    `The findings: faults first, and the longest of them first.${more > 0 ? ` There ${more === 1 ? 'is' : 'are'} ${more.toLocaleString('en-US')} more.` : ''} Times are in ${network.time.timezone}.`,
    largestFirst(suspects).slice(0, MOST_ROWS),
    {
      Sensor: ({ id }) => labelOf(network, id),
      Kind: ({ kind }) => SUSPECT_KINDS[kind],
      From: ({ from }) => timeText(network, from),
      To: ({ to }) => timeText(network, to),
      Readings: ({ readings }) => readings.toLocaleString('en-US'),
      Status: treatmentOf,
    },
  );
}

function findingChart(
  network: Network,
  { suspect, chart }: ChartedHealth['charts'][number],
): Block[] {
  const { timesMs, readings, expected } = chart;
  if (timesMs.length < 2) return [];
  const pointsOf = (values: Float32Array): Curve['points'] =>
    timesMs.map((x, at) => ({ x, y: values[at] }));
  const curves = [
    { name: LABELS.readings, colour: seriesColour(1), points: pointsOf(readings) },
    { name: LABELS.expected, colour: seriesColour(0), points: pointsOf(expected), isDashed: true },
  ];
  const across = timeAxis(timesMs[0], timesMs[timesMs.length - 1], network.time.timezone);
  const up = numberAxis(withUnit('Reading', network.unit), valuesAlong('y', curves));
  const span = { name: LABELS.period, from: Date.parse(suspect.from), to: Date.parse(suspect.to) };
  return [
    figureBlock(
      `Sensor ${labelOf(network, suspect.id)}: ${SUSPECT_KINDS[suspect.kind].toLowerCase()}, ${treatmentOf(suspect).toLowerCase()}. ${suspect.sentence}`,
      lineChart(across, up, curves, 84, span),
    ),
  ];
}

export function healthBlocks({ network, health }: ReportContent): Block[] {
  if (!health) return [];
  return [
    heading('Sensor health'),
    paragraph(health.summary),
    ...counts(network, health),
    ...(health.suspects.length > 0 ? [findingTable(network, health.suspects)] : []),
    ...health.charts.flatMap((charted) => findingChart(network, charted)),
  ];
}

/** One sentence for the summary. Empty where every sensor is in use and none is named. */
export function healthSentence({ network, health }: ReportContent): string {
  if (!health) return '';
  const { suspects, leftOutReadings, screening } = health;
  const sensors = (labels: readonly string[]): string =>
    `${labels.length === 1 ? 'sensor' : 'sensors'} ${listed(labels, MOST_IN_SUMMARY)}`;
  const [leftOut, kept] = [true, false].map((isOut) =>
    sensorsOf(
      network,
      suspects.filter((suspect) => suspect.leftOut === isOut),
    ),
  );
  const dropped = (screening.dropSensors ?? []).map((id) => labelOf(network, id));
  const parts = [
    leftOut.length > 0 &&
      `leave out ${counted(leftOutReadings, 'suspect reading')} (${leftOutShare(health)}) of ${sensors(leftOut)}`,
    dropped.length > 0 && `do not use ${sensors(dropped)}`,
    kept.length > 0 && `keep readings of ${sensors(kept)} that do not fit the others`,
  ].filter(Boolean);
  return parts.length > 0 ? `The estimates ${parts.join('; they ')}.` : '';
}
