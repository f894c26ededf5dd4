import { DateTime } from 'luxon';
import type { Area, Position } from '../../src-shared/domain/geography.ts';
import { localMetres } from '../../src-shared/domain/local-frame.ts';
import { isUndated } from '../../src-shared/domain/period.ts';
import {
  counted,
  distanceText,
  figure,
  plainNumber,
  siteLabel,
} from '../../src-shared/presentation/words.ts';
import { extentOfArea } from '../network/grid.ts';
import type { Network } from '../network/network.ts';
import { centreOf, greatCircleKm, offsetKm, positionsOf } from '../network/sphere.ts';
import type { StepRange } from '../network/steps.ts';
import { liveAndSilent } from './live-and-silent.ts';

export const amount = (value: number | null, unit: string): string =>
  `${figure(value)}\u00a0${unit}`.trim();

export function dateText(
  timeMs: number,
  zone: string = 'local',
  format: string = 'd LLLL yyyy',
): string {
  return DateTime.fromMillis(timeMs, { zone, locale: 'en-GB' }).toFormat(format);
}

/** "1 May 2014 to 30 April 2015", with the hours where it is short. Empty for a survey without a date. */
export function periodText({ time }: Network, { start, end }: StepRange): string {
  if (isUndated(time)) return '';
  const [first, last] = [time.timesMs[start], time.timesMs[end - 1]];
  const hasHours = time.stepSeconds < 86_400 && last - first < 3 * 86_400_000;
  const [from, to] = [first, last].map((timeMs) =>
    dateText(timeMs, time.timezone, hasHours ? 'd LLLL yyyy, HH:mm' : undefined),
  );
  return from === to ? from : `${from} to ${to}`;
}

/** "within 48.601° N to 48.655° N and 3.700° E to 3.781° E". */
export function areaText(area: Area, { localFrame }: Network): string {
  const { west, south, east, north } = extentOfArea(area);
  if (localFrame) {
    const [from, to] = [
      { lat: south, lon: west },
      { lat: north, lon: east },
    ].map((corner) => localMetres(localFrame, corner));
    return `within x from ${plainNumber(from.x)} to ${plainNumber(to.x)} m and y from ${plainNumber(from.y)} to ${plainNumber(to.y)} m`;
  }
  const degrees = (value: number, signs: string): string =>
    `${Math.abs(value).toFixed(3)}°\u00a0${signs[Number(value < 0)]}`;
  const eastEnd = east > 180 ? east - 360 : east;
  return `within ${degrees(south, 'NS')} to ${degrees(north, 'NS')} and ${degrees(west, 'EW')} to ${degrees(eastEnd, 'EW')}`;
}

const UNITS = [
  ['month', 28 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

/** "hour", "5 minutes". */
export function stepText(seconds: number): string {
  const [unit, length] =
    UNITS.find(([name, size]) => seconds >= size && (name === 'month' || seconds % size === 0)) ??
    UNITS[4];
  const count = unit === 'month' ? Math.round(seconds / (30.44 * 86_400)) : seconds / length;
  return count === 1 ? unit : counted(count, unit);
}

const BEARINGS = [
  'north',
  'north-east',
  'east',
  'south-east',
  'south',
  'south-west',
  'west',
  'north-west',
];

/** "in the north-east, 4.2 km from sensor S12", which is a live one if any has a position. */
export function whereabouts(network: Network, position: Position): string {
  const { live } = liveAndSilent(network);
  const sensors = positionsOf(live).length > 0 ? live : network.sensors;
  const centre = centreOf(positionsOf(sensors));
  const [east, north] = offsetKm(centre, position);
  const reachKm = Math.max(...positionsOf(sensors).map((other) => greatCircleKm(centre, other)));
  const bearing = BEARINGS[Math.round((4 * Math.atan2(east, north)) / Math.PI + 8) % 8];
  const away = sensors.map((sensor) =>
    sensor.position ? greatCircleKm(position, sensor.position) : Infinity,
  );
  const nearestKm = Math.min(...away);
  const part = Math.hypot(east, north) < reachKm / 4 ? 'near the centre' : `in the ${bearing}`;
  return `${part}, ${distanceText(nearestKm).replace(' ', '\u00a0')} from sensor ${siteLabel(sensors[away.indexOf(nearestKm)])}`;
}

/** A method's account of its fit, which may begin with a bare verb, as a sentence of running text. */
export const explanationText = (explanation: string): string =>
  explanation.replace(/^Chose/, 'It chose');
