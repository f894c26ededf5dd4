import type { LayoutName } from '../../../src-shared/import-settings.ts';
import { isUnit, namesMeant, splitUnit } from '../cells/headings.ts';
import { isTime, isValue } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { Table } from '../formats/table.ts';
import type { Coordinates } from '../places/coordinates.ts';
import { coordinateReader } from '../places/position-columns.ts';
import { shareOf } from '../tally.ts';
import { describeShape } from './describe-shape.ts';
import { dropTest, flagOfColumn } from './flags.ts';
import { labelOf } from './named-column.ts';
import { offsetMentioned } from './notes.ts';
import { rolesOf, type Roles } from './roles.ts';
import { arrangementOf, type SeriesColumn, type Surroundings } from './arrangement.ts';
import { filledCells, type Structure } from './structure.ts';
import { columnsOfTime } from './time-columns.ts';
import { timeFormatOf, type TimeFormat, type TimeTexts } from './time-reader.ts';

export interface Series {
  readonly column: number;
  readonly label: string;
  readonly sensor?: string;
  readonly coordinates: Coordinates | null;
  readonly variable: string;
  readonly unit: string;
  readonly time?: TimeTexts;
  readonly flag?: { readonly column: number; readonly drops: (flag: string) => boolean };
}

/** All that is needed to read a table's rows, and nothing of its sample. */
export interface Shape {
  readonly table: Table;
  readonly layout: LayoutName;
  readonly headings: readonly string[];
  readonly firstLine: number;
  /** Whether a row with fewer cells than there are headings is a fault. */
  readonly isEven: boolean;
  readonly time: TimeFormat;
  /** The offset that the headings or notes give times without one; NaN for none. */
  readonly offsetMinutes: number;
  readonly idColumns: readonly number[];
  readonly variableColumn?: number;
  readonly unitColumn?: number;
  readonly coordinatesIn?: ReturnType<typeof coordinateReader>;
  readonly series: readonly Series[];
}

function requireTimes(
  { columns, rows }: Structure,
  roles: Roles,
  table: Table,
  { settings }: ImportContext,
): void {
  const { count, ...stamps } = roles.time;
  if (
    columnsOfTime(stamps).length > 0 ||
    (settings.start !== undefined && settings.step !== undefined)
  )
    return;
  const meant = columns.find(
    (column) => column !== count && isTime(column.heading) && filledCells(column).length > 0,
  );
  if (meant) {
    const row = meant.cells.findIndex(Boolean);
    throw new SettingNeeded(
      `${quoted(meant.cells[row])} in column ${quoted(meant.heading)} is not a date that can be read.`,
      'Write times like 2024-03-31 14:00, name other columns with --time-columns, or give --start and --step.',
      {
        setting: 'timeColumns',
        choices: columns.map(labelOf),
        at: { file: table.file, line: rows[row].line },
      },
    );
  }
  throw new SettingNeeded(
    'No column of times was found.',
    'Name it with --time-columns, or give the first time and the step, as in --start 2024-01-01T00:00 --step 5min.',
    { setting: settings.start === undefined ? 'start' : 'step', at: { file: table.file } },
  );
}

/** A column of variables' names counts unless the readings' own heading names the variable. */
function hasVariableRows(
  series: readonly SeriesColumn[],
  layout: LayoutName,
  { settings }: ImportContext,
): boolean {
  if (settings.variableColumn !== undefined || (layout !== 'long' && layout !== 'single'))
    return true;
  const headings = series.map(({ column }) => column.heading);
  if (headings.some(isValue)) return true;
  return headings.length === 1 && namesMeant(settings.variable ?? '', headings).length === 0;
}

export function shapeOf(
  table: Table,
  structure: Structure,
  around: Surroundings,
  context: ImportContext,
): Shape {
  const { settings, notes, known } = around;
  const { columns, rows } = structure;
  const roles = rolesOf(structure, table.file, settings, known);
  const arrangement = arrangementOf(roles, around);
  const { layout } = arrangement;
  const variable = hasVariableRows(arrangement.series, layout, context)
    ? roles.variable
    : undefined;
  describeShape(table, structure, { ...roles, variable }, arrangement, context);
  if (layout !== 'transposed') requireTimes(structure, roles, table, context);
  if (arrangement.series.length === 0 || (settings.layout === 'long' && layout !== 'long')) {
    const [setting, flag, what] =
      arrangement.series.length === 0
        ? (['valueColumn', '--value-column', 'readings'] as const)
        : (['idColumn', '--id-column', 'ids'] as const);
    throw new SettingNeeded(
      `No column of ${what} was found.`,
      `Name it with ${flag}, or check --delimiter.`,
      {
        setting,
        choices: columns.map(labelOf),
        at: { file: table.file, line: rows[0].line },
      },
    );
  }
  const { legend } = notes;
  const seriesOf = ({ column, ...rest }: SeriesColumn): Series => {
    const flag = flagOfColumn(column, roles.flags, roles.values);
    const own = splitUnit(column.heading).unit;
    const [, ofFlag = ''] = /^\S+ (.+)$/.exec(flag?.cells.find(Boolean) ?? '') ?? [];
    const [north, east] = notes.coordinatesAt(column.index) ?? [];
    return {
      ...rest,
      column: column.index,
      label: labelOf(column),
      unit:
        (layout !== 'wide' || isUnit(own) ? own : '') ||
        notes.unitAt(column.index) ||
        (isUnit(ofFlag) ? ofFlag : ''),
      coordinates: north && east ? { north, east, at: { file: table.file } } : null,
      flag: flag && { column: flag.index, drops: dropTest(flag.heading, legend, settings) },
    };
  };
  const timeHeadings = columnsOfTime(roles.time)
    .map(({ heading }) => heading)
    .join(' ');
  const zoneLines = notes.text.split('\n').filter((line) => !/\d{4}.*\d:\d\d|local/i.test(line));
  const offsets = [timeHeadings, /local/i.test(timeHeadings) ? '' : zoneLines.join('\n')].map(
    offsetMentioned,
  );
  return {
    table,
    layout,
    headings: columns.map(({ heading }) => heading),
    firstLine: rows[0].line,
    isEven: !table.isRagged && shareOf(rows, ({ cells }) => cells.length >= columns.length) > 0.6,
    time: timeFormatOf(layout === 'transposed' ? {} : roles.time),
    offsetMinutes: offsets.find((offset) => !Number.isNaN(offset)) ?? NaN,
    idColumns: roles.ids.map(({ index }) => index),
    variableColumn: variable?.index,
    unitColumn: roles.unit?.index,
    coordinatesIn: roles.position && coordinateReader(roles.position, table),
    series: arrangement.series.map(seriesOf),
  };
}
