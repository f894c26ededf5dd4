import { InputError, type FaultLocation } from '../../../src-shared/domain/errors.ts';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { isMissingMark } from '../cells/missing.ts';
import { parseDecimal } from '../cells/numbers.ts';
import { meetFault, type ImportContext, type ReadSettings } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import { projectionOf, type PlanePoint } from './crs.ts';
import { adviceOnMetres, positionInFrame } from './local-metres.ts';

/** A position as it is written. */
export interface Coordinates {
  readonly north: string;
  readonly east: string;
  /** The system that its file declares. */
  readonly crs?: string;
  /** Whether its headings say latitude and longitude. */
  readonly areDegrees?: boolean;
  /** Whether they say x and y, or the like. */
  readonly areAxes?: boolean;
  /** Whether it is a feature's own, whose headings are only ours. */
  readonly isGeometry?: boolean;
  readonly at: FaultLocation;
}

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([NSEWO])? ?([-+−])?${PART}(?:(?: ?[°º˚d:-] ?| )(?:${PART}(?:(?: ?['′’´m:-] ?| )(?:${PART} ?(?:["″”]|''|′′|´´)?)?)?)?)? ?([NSEWO])?$`,
  'i',
);

/** A decimal number, or degrees, minutes and seconds with a sign or a compass point; else NaN. */
export function parseCoordinate(text: string): number {
  const decimal = parseDecimal(text);
  const match = Number.isNaN(decimal) && !text.endsWith('-') ? ANGLE.exec(text) : null;
  if (!match) return decimal;
  const [degrees, minutes, seconds] = match
    .slice(3, 6)
    .map((part = '0') => Number(part.replace(',', '.')));
  const point = (match[1] ?? match[6] ?? '').toUpperCase();
  // O is east in German and west in Spanish.
  if (minutes >= 60 || seconds > 60 || point === 'O') return NaN;
  const isNegative = point === 'S' || point === 'W' || (match[2] ?? '+') !== '+';
  return (isNegative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

const fitsDegrees = (lat: number, lon: number): boolean =>
  Math.abs(lat) <= 90 && lon >= -180 && lon <= 360;
const isBlank = (text: string): boolean =>
  text === '' || isMissingMark(text) || /^-9999?(\.0*)?$/.test(text);

const GEOGRAPHIC = /^GEOG|CRS:?84$|\D4326$/i;

function refuseAsMetres({ areDegrees, isGeometry, crs = '', at }: Coordinates): void {
  if (!areDegrees || (isGeometry && !GEOGRAPHIC.test(crs))) return;
  throw new InputError(
    'These positions are latitudes and longitudes, which do not go with local metres.',
    'Give them in those metres, under the headings x and y.',
    at,
  );
}

function refuseDegrees(north: number, east: number, at: FaultLocation, orMetres: string): never {
  if (fitsDegrees(east, north)) {
    throw new SettingNeeded(
      `Latitude ${north} is beyond 90°, so latitude and longitude look swapped.`,
      `Swap the columns, or add --swap-coordinates to read latitude ${east} and longitude ${north}.${orMetres}`,
      { setting: 'swapCoordinates', at },
    );
  }
  throw new SettingNeeded(
    `${east}, ${north} are not degrees. They look like an easting and a northing.`,
    `Name their coordinate system (CRS) with --crs, as in --crs EPSG:25830.${orMetres}`,
    { setting: 'crs', at },
  );
}

/** As x and y, without any check. NaN where it is blank. */
export function plainPointOf({ north, east }: Coordinates, settings: ReadSettings): PlanePoint {
  const [x, y] = [east, north].map((text) => (isBlank(text) ? NaN : parseCoordinate(text)));
  return settings.swapCoordinates ? [y, x] : [x, y];
}

const isEastFirst = ({ north, east }: Coordinates): boolean =>
  /[EW]/.test(north) && /[NS]/.test(east);

/** In the order of their columns. NaN where there are none. */
export function numbersOf(coordinates: Coordinates): [north: number, east: number] {
  const { north, east } = coordinates;
  if (isBlank(north) || isBlank(east)) return [NaN, NaN];
  return [parseCoordinate(north), parseCoordinate(east)];
}

/** Null where the position is left blank. */
export function positionOf(coordinates: Coordinates, context: ImportContext): Position | null {
  const { at } = coordinates;
  const texts = [coordinates.north, coordinates.east];
  if (texts.some(isBlank)) return null;
  const numbers = numbersOf(coordinates);
  const unread = texts.find((_, axis) => !Number.isFinite(numbers[axis]));
  if (unread !== undefined) {
    const remedy = 'Write it like -3.3778 or 3°22\'40"W';
    meetFault(context, {
      kind: 'faultyCells',
      cause: `${quoted(unread)} is not a coordinate.`,
      remedy,
      at,
    });
    return null;
  }
  return positionLike(coordinates, numbers, context);
}

/** The position of two numbers that are written as some coordinates are. */
export function positionLike(
  coordinates: Coordinates,
  numbers: readonly [number, number],
  context: ImportContext,
): Position {
  const { settings } = context;
  const { at, areDegrees } = coordinates;
  const isSwapped = isEastFirst(coordinates) || settings.swapCoordinates;
  const [north, east] = isSwapped ? [numbers[1], numbers[0]] : numbers;
  if (context.localFrame) {
    refuseAsMetres(coordinates);
    return positionInFrame(context.localFrame, [east, north], at);
  }
  const isPlain =
    fitsDegrees(north, east) && (areDegrees || (settings.crs ?? coordinates.crs) === undefined);
  const crs = isPlain ? undefined : (coordinates.crs ?? settings.crs);
  const [lon, lat] =
    crs === undefined ? [east, north] : projectionOf(crs, context)([east, north], at);
  if (!fitsDegrees(lat, lon))
    refuseDegrees(
      lat,
      lon,
      at,
      areDegrees && fitsDegrees(lon, lat) && !coordinates.isGeometry
        ? ''
        : adviceOnMetres(settings),
    );
  return { lat, lon: lon > 180 ? lon - 360 : lon };
}
