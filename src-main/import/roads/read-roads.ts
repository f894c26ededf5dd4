import type { Geometry, Position } from 'geojson';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { counted, listed } from '../../../src-shared/presentation/words.ts';
import type { RoadLine } from '../../network/roads/lines.ts';
import { quantile } from '../../numerics/statistics.ts';
import type { ImportContext } from '../context.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';
import { type SourceFile, stemOf } from '../files/source-file.ts';
import { ForeignFile } from '../formats/foreign.ts';
import { ROAD_FORMATS } from '../formats/formats.ts';
import { openTables } from '../formats/open-tables.ts';
import type { Table } from '../formats/table.ts';
import { checkCount } from '../limits.ts';
import { cornerPosition } from '../places/polygons.ts';
import { chosenLayer, noLines } from './layers.ts';
import { propertiesOf, type RoadProperties } from './properties.ts';

const DECIMALS = 1e7;

function linesIn(geometry: Geometry | null): Position[][] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap(linesIn);
  if (geometry?.type === 'LineString') return [geometry.coordinates];
  return geometry?.type === 'MultiLineString' ? geometry.coordinates : [];
}

export const hasLines = ({ geometries = [] }: Table): boolean =>
  geometries.some((geometry) => linesIn(geometry).length > 0);

/** In degrees, and without a corner that repeats the last. */
function cornersOf(path: readonly Position[], table: Table, context: ImportContext): number[] {
  const corners: number[] = [];
  for (const corner of path) {
    const position = cornerPosition(corner, table, context);
    if (!position) {
      context.findings.count('blankCorners', 1);
      continue;
    }
    const [lon, lat] = [position.lon, position.lat].map((v) => Math.round(v * DECIMALS) / DECIMALS);
    if (lon !== corners.at(-2) || lat !== corners.at(-1)) corners.push(lon, lat);
  }
  return corners;
}

const reversed = (corners: readonly number[]): number[] =>
  corners.map((_, at) => corners[corners.length - 2 - at + 2 * (at % 2)]);

/** So that every stretch has both covariates, a line without lanes gets the usual count of its kind. */
function completed(lines: readonly RoadLine[], { findings }: ImportContext): RoadLine[] {
  const usualOf = (some: readonly RoadLine[]): number =>
    Math.round(
      quantile(
        some.flatMap(({ lanes }) => lanes ?? []),
        0.5,
      ),
    );
  const kindOf = ({ isOneWay, roadClass }: RoadLine): string => `${isOneWay} ${roadClass}`;
  const usual = new Map([...Map.groupBy(lines, kindOf)].map(([kind, own]) => [kind, usualOf(own)]));
  const [overall, hasClasses] = [usualOf(lines), lines.some(({ roadClass }) => roadClass)];
  if (overall) findings.count('usualLanes', lines.filter(({ lanes }) => !lanes).length);
  return lines.map((line) => ({
    ...line,
    roadClass: line.roadClass ?? (hasClasses ? 'unknown' : undefined),
    lanes: line.lanes ?? (usual.get(kindOf(line)) || overall || undefined),
  }));
}

/** Routing tools list a two-way street once in each direction, and one of the two is enough. */
function linesOf(
  table: Table,
  features: readonly RoadProperties[],
  context: ImportContext,
): RoadLine[] {
  const [seen, at] = [new Set<string>(), { file: table.file }];
  let cornerCount = 0;
  return features.flatMap(({ id, name, roadClass, lanes, way, isWanted }, feature) => {
    const paths = linesIn(table.geometries?.[feature] ?? null);
    if (!isWanted && paths.length > 0) context.findings.count('otherLines', 1);
    if (paths.length === 0) context.findings.count('otherShapes', 1);
    return (isWanted ? paths : []).flatMap((path) => {
      checkCount('corners', (cornerCount += path.length), at);
      const drawn = cornersOf(path, table, context);
      const corners = way < 0 ? reversed(drawn) : drawn;
      const [key, back] = [corners, way === 0 ? reversed(corners) : []].map(String);
      if (corners.length < 4 || seen.has(key) || seen.has(back)) {
        context.findings.count('repeatedLines', 1);
        return [];
      }
      checkCount('lines', seen.add(key).size, at);
      return {
        id: id || String(feature + 1),
        corners,
        isOneWay: way !== 0,
        name: name || undefined,
        roadClass: roadClass || undefined,
        lanes: lanes || undefined,
      };
    });
  });
}

function noneWanted(file: string, features: readonly RoadProperties[]): InputError {
  const classes = [...new Set(features.map(({ roadClass }) => roadClass))].filter(Boolean);
  if (features.every(({ isWanted }) => isWanted)) return noLines(file);
  return new SettingNeeded(
    'None of its lines is of a class that is kept.',
    classes.length > 0
      ? `Give --road-classes some of ${quotedList(classes, 30)}.`
      : 'They have no classes, so leave out --road-classes.',
    { setting: 'roadClasses', at: { file } },
  );
}

async function layerIn(files: readonly SourceFile[], context: ImportContext): Promise<Table> {
  const tables = await openTables(files, context, ROAD_FORMATS).catch((error: unknown) => {
    throw error instanceof ForeignFile ? noLines(files[0].name) : error;
  });
  const nameOf = ({ sheet, file }: Table): string => sheet ?? stemOf(file);
  return chosenLayer(tables.filter(hasLines), nameOf, files[0].name, context);
}

export async function readRoads(
  files: readonly SourceFile[],
  context: ImportContext,
): Promise<RoadLine[]> {
  const table = await layerIn(files, context);
  const { features, headings } = await propertiesOf(table, context);
  const lines = completed(linesOf(table, features, context), context);
  if (lines.length === 0) throw noneWanted(table.file, features);
  const oneWay = lines.filter(({ isOneWay }) => isOneWay).length;
  if (oneWay === 0 && headings.oneWay === undefined)
    context.findings.warn(
      'No column of the roads says which are one-way, so all are taken as two-way. If some are not, give them a column "oneway" with yes, no or -1.',
    );
  const taken = Object.entries({
    'one-way streets': headings.oneWay,
    classes: headings.roadClass,
    lanes: headings.lanes,
    names: headings.name ?? headings.ref,
  }).flatMap(([what, heading]) => (heading ? `${what} from ${quoted(heading)}` : []));
  context.findings.detect(
    'roadClasses',
    '',
    `Roads: ${counted(lines.length, 'line')}, ${oneWay > 0 ? oneWay.toLocaleString('en-US') : 'none'} of them one-way${taken.length > 0 ? `, with ${listed(taken)}` : ''}.`,
  );
  return lines;
}
