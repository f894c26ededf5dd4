import type { Inspection } from '../../../src-shared/api/data.ts';
import { piecesText } from '../../../src-shared/presentation/road-words.ts';
import {
  counted,
  distanceText,
  duration,
  figure,
  percent,
  withUnit,
} from '../../../src-shared/presentation/words.ts';
import { isSurvey, stepTime } from '../../composables/times.ts';

interface Fact {
  readonly label: string;
  readonly value: string;
}

/** Names the one figure that each sensor has. */
export function readingLabel(found: Inspection): string {
  return withUnit(isSurvey(found) ? found.variable || 'Reading' : 'Mean', found.unit);
}

function timeFigures(found: Inspection): Fact[] {
  const [start, end] = [found.start, found.end].map((time) => stepTime(Date.parse(time), found));
  if (isSurvey(found)) return [{ label: 'Survey', value: start || 'Undated' }];
  return [
    { label: 'From', value: start },
    { label: 'To', value: end },
    { label: 'Time zone', value: found.timezone },
    {
      label: 'Steps',
      value: `${found.steps.toLocaleString('en-US')} × ${duration(found.stepSeconds)}`,
    },
  ];
}

function sensorFigures({ sensors }: Inspection, silent: number, dropped: number): Fact[] {
  const count = (value: number): string => (value > 0 ? value.toLocaleString('en-US') : '');
  return [
    { label: silent > 0 ? 'Live sensors' : 'Sensors', value: count(sensors - silent - dropped) },
    { label: 'Silent sensors', value: count(silent) },
    { label: 'Dropped sensors', value: count(dropped) },
  ];
}

export function figuresOf(found: Inspection, silent: number, dropped: number): Fact[] {
  const amount = (text: string): string => `${text} ${found.unit}`.trim();
  return [
    { label: 'Variable', value: found.variable },
    ...sensorFigures(found, silent, dropped),
    {
      label: 'Places without readings',
      value: found.places > 0 ? found.places.toLocaleString('en-US') : '',
    },
    { label: 'Edges', value: found.edges > 0 ? found.edges.toLocaleString('en-US') : '' },
    { label: 'Roads', value: found.roads ? distanceText(found.roads.lengthKm) : '' },
    { label: 'Road network', value: found.roads ? piecesText(found.roads) : '' },
    { label: 'Positions', value: found.localFrame ? 'Local metres' : '' },
    ...timeFigures(found),
    { label: 'Range', value: amount(`${figure(found.min)} to ${figure(found.max)}`) },
    { label: 'Mean', value: amount(figure(found.mean)) },
    { label: 'Missing', value: isSurvey(found) ? '' : percent(found.missingShare, 1) },
  ].filter(({ value }) => value !== '');
}

/** The same in one line, to check an import by. */
export function headlineOf(found: Inspection): string {
  const [start, end] = [found.start, found.end].map((time) =>
    stepTime(Date.parse(time), found).slice(4),
  );
  const range = `${figure(found.min)} to ${figure(found.max)} ${found.unit}`.trim();
  const parts = isSurvey(found)
    ? [start ? `a survey of ${start}` : 'a survey', range]
    : [`${start} to ${end}`, range, `${percent(found.missingShare, 1)} missing`];
  const roads = found.roads ? [`roads in ${counted(found.roads.pieces, 'piece')}`] : [];
  return [counted(found.sensors, 'sensor'), ...parts, ...roads].join('  ·  ');
}
