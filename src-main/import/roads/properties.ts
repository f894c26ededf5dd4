/** What the columns of a layer of roads say of each line. */

import { keyOf } from '../cells/headings.ts';
import type { ImportContext } from '../context.ts';
import { quoted, quotedList } from '../faults.ts';
import { cellsOf, type Table } from '../formats/table.ts';
import { isWanted } from './classes.ts';

export interface RoadProperties {
  /** Each is empty where it is not given. */
  readonly id: string;
  readonly name: string;
  readonly roadClass: string;
  /** NaN where it is not given. */
  readonly lanes: number;
  /** Of one-way traffic: with the line, or against it. 0 on a two-way street. */
  readonly way: 1 | -1 | 0;
  readonly isWanted: boolean;
}

/** As `keyOf` gives them, and the likeliest first. */
const HEADINGS = {
  id: 'osmid id linkid segmentid segid edgeid roadid objectid fid',
  name: 'name streetname roadname fullname stname street road name1 strasse strassenname nombre nom naam',
  ref: 'ref roadnumber route',
  roadClass:
    'highway fclass roadclass class functionalclass funcclass funclass frc roadtype roadclassification category type',
  lanes: 'lanes numlanes nlanes numberoflanes lanecount nblanes fahrstreifen',
  oneWay: 'oneway isoneway onewaydir dirtravel trafdir einbahn einbahnstrasse sensunique',
  junction: 'junction',
  area: 'area',
};
type Role = keyof typeof HEADINGS;

const WAYS: readonly (readonly [RegExp, RoadProperties['way']])[] = [
  [/^(?:yes|y|true|1|ft|f|fw|forward|w|with|ja|oui)$/, 1],
  [/^(?:-1|tf|t|bw|backward|reverse|a|against)$/, -1],
  [/^(?:no|n|false|0|b|both|tw|two.?way|reversible|alternating|nein|non)$/, 0],
];
const MOST_LANES = 30;

type Cells = ReadonlyMap<string, string>;

/** GDAL writes OpenStreetMap's rarer tags into one column, as `"oneway"=>"yes","lanes"=>"2"`. */
function withOtherTags(cells: Map<string, string>): Cells {
  for (const [, key, value] of cells.get('othertags')?.matchAll(/"(\w+)"=>"([^"]*)"/g) ?? [])
    if (!cells.get(key)) cells.set(key, value);
  return cells;
}

/** Where ways were merged, a cell lists all their values: `['a', 'b']`, or in GDAL's form `(2:a,b)`. */
function firstOf(cell: string): string {
  const [, ...found] =
    /^\[ ?(?:'([^']*)'|"([^"]*)"|([^,\]]*)).*\]$|^\(\d+:([^,)]*).*\)$/.exec(cell) ?? [];
  return found.find(Boolean) ?? cell;
}

const KNOWN = new Set([...Object.values(HEADINGS).flatMap((keys) => keys.split(' ')), 'othertags']);

async function rowsOf(table: Table): Promise<{ rows: Cells[]; headings: Map<string, string> }> {
  const [rows, headings] = [new Array<Cells>(), new Map<string, string>()];
  let columns: (readonly [column: number, key: string])[] = [];
  await table.scan((row) => {
    if (row.line > 1) {
      const cells = columns.map(([column, key]) => [key, firstOf(row.text(column))] as const);
      rows[row.line - 2] = withOtherTags(new Map(cells.filter(([, text]) => text !== '')));
      return undefined;
    }
    const keys = cellsOf(row).map((heading) => keyOf(heading.replace(/^tags\./, '')));
    columns = [...keys.entries()].filter(([, key]) => KNOWN.has(key));
    for (const [column, key] of columns) headings.set(key, row.text(column));
    return undefined;
  });
  return { rows, headings };
}

/**
 * F and T mean "from" and "to" the first corner, but T is "two-way" beside W and A for "with" and
 * "against". Alone they are true and false, unless the file is known to be Geofabrik's.
 */
function wayReader(
  cells: readonly string[],
  heading: string,
  isGeofabrik: boolean,
  { findings }: ImportContext,
): (cell: string) => RoadProperties['way'] | undefined {
  const values = [...new Set(cells)].filter(Boolean);
  const areTruths = !isGeofabrik && values.every((value) => /^[tf]$/i.test(value));
  const hasWithAndAgainst = values.some((value) => /^[wa]$/i.test(value));
  function spelledOut(text: string): string {
    if (areTruths) return String(text === 't');
    return text === 't' && hasWithAndAgainst ? 'two-way' : text;
  }
  const ways = new Map(
    values.map((value) => {
      const text = spelledOut(value.toLowerCase());
      return [value, WAYS.find(([pattern]) => pattern.test(text))?.[1]];
    }),
  );
  if (areTruths && values.length > 0)
    findings.warn(
      `In the roads' column ${quoted(heading)}, T was taken as true and F as false. If they are directions, write -1 and yes.`,
    );
  const unknown = values.filter((value) => ways.get(value) === undefined);
  if (unknown.length > 0)
    findings.warn(
      `The roads' column ${quoted(heading)} holds ${quotedList(unknown, 4)}, taken as two-way. Write yes for one-way, no for two-way, and -1 for one-way against the line.`,
    );
  return (cell) => ways.get(cell);
}

/** One for each feature, and the headings that they came from. */
export async function propertiesOf(
  table: Table,
  context: ImportContext,
): Promise<{ features: RoadProperties[]; headings: Partial<Record<Role, string>> }> {
  const { rows, headings } = await rowsOf(table);
  const keys = new Map(
    Object.entries(HEADINGS).flatMap(([role, known]) => {
      const key = known.split(' ').find((each) => rows.some((cells) => cells.has(each)));
      return key === undefined ? [] : [[role, key]];
    }),
  );
  const headingOf = (key: string = ''): string => headings.get(key) ?? key;
  const wayOf = wayReader(
    rows.map((cells) => cells.get(keys.get('oneWay') ?? '') ?? ''),
    headingOf(keys.get('oneWay')),
    keys.get('roadClass') === 'fclass',
    context,
  );
  // There, a line without a class is a river or a fence, and motorways and roundabouts are one-way.
  const isOsm = keys.get('roadClass') === 'highway' && rows.some((cells) => cells.has('osmid'));
  const features = rows.map((cells): RoadProperties => {
    const cell = (role: string): string => cells.get(keys.get(role) ?? '') ?? '';
    const [roadClass, lanes] = [cell('roadClass'), parseFloat(cell('lanes'))];
    const isOneWayByRule =
      keys.get('roadClass') === 'highway' &&
      (roadClass === 'motorway' || /^(?:roundabout|circular)$/.test(cell('junction')));
    return {
      id: cell('id'),
      name: cell('name') || cell('ref'),
      roadClass,
      lanes: lanes > 0 && lanes <= MOST_LANES ? lanes : NaN,
      way: wayOf(cell('oneWay')) ?? (isOneWayByRule ? 1 : 0),
      isWanted: isWanted(roadClass, cell('area'), context.settings) && !(isOsm && roadClass === ''),
    };
  });
  return {
    features,
    headings: Object.fromEntries([...keys].map(([role, key]) => [role, headingOf(key)])),
  };
}
