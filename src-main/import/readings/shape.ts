import type { LayoutName } from '../../../src-shared/domain/import-settings.ts';
import { isUnit, namesMeant, splitUnit } from '../cells/headings.ts';
import { isValue } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import type { Table } from '../formats/table.ts';
import type { Coordinates } from '../places/coordinates.ts';
import { coordinateReader } from '../places/position-columns.ts';
import { shareOf } from '../tally.ts';
import { describeShape } from './describe-shape.ts';
import { dropTest, flagsOfColumn } from './flags.ts';
import { labelOf } from './named-column.ts';
import { offsetMentioned, type Notes } from './notes.ts';
import { rolesOf, type Roles } from './roles.ts';
import { arrangementOf, type Arrangement } from './arrangement.ts';
import type { SeriesColumn } from './series-column.ts';
import type { TableContext } from './table-context.ts';
import { requireColumns, requireTimes } from './requirements.ts';
import type { InputColumn, Structure } from './structure.ts';
import { columnsOfTime } from './time-columns.ts';
import { timeFormatOf, type TimeFormat, type TimeTexts } from './time-reader.ts';

export interface LabelledSeries {
  readonly column: number;
  readonly label: string;
  readonly sensor?: string;
  readonly coordinates: Coordinates | null;
  readonly variable: string;
  readonly unit: string;
  readonly time?: TimeTexts;
  readonly flags: readonly { readonly column: number; readonly drops: (flag: string) => boolean }[];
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
  /** Whether rows have no ids, so that each position is a sensor. */
  readonly areIdsPositions: boolean;
  readonly variableColumn?: number;
  readonly unitColumn?: number;
  readonly coordinatesIn?: ReturnType<typeof coordinateReader>;
  readonly series: readonly LabelledSeries[];
}

type NotedContext = ImportContext & Pick<TableContext, 'notes'>;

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

/** From the heading, else from the notes, else from a flag such as "V ugm-3". */
function unitOf(
  column: InputColumn,
  flags: readonly InputColumn[],
  layout: LayoutName,
  notes: Notes,
): string {
  const headed = splitUnit(column.heading).unit;
  if (headed && (layout !== 'wide' || isUnit(headed))) return headed;
  const flagged =
    flags
      .at(0)
      ?.cells.find(Boolean)
      ?.replace(/^\S+ ?/, '') ?? '';
  return notes.unitAt(column.index) || (isUnit(flagged) ? flagged : '');
}

function seriesOf(
  { column, ...rest }: SeriesColumn,
  layout: LayoutName,
  roles: Roles,
  { file }: Table,
  { notes, settings }: NotedContext,
): LabelledSeries {
  const flags = flagsOfColumn(column, roles.flags, roles.values);
  const [north, east] = notes.coordinatesAt(column.index) ?? [];
  return {
    ...rest,
    column: column.index,
    label: labelOf(column),
    unit: unitOf(column, flags, layout, notes),
    coordinates: north && east ? { north, east, at: { file } } : null,
    flags: flags.map(({ index, heading }) => ({
      column: index,
      drops: dropTest(heading, notes.legend, settings),
    })),
  };
}

/** A line that has a time of its own, such as that of the export, says nothing about the others. */
function offsetOf({ time }: Roles, notes: Notes): number {
  const headings = columnsOfTime(time)
    .map(({ heading }) => heading)
    .join(' ');
  const headed = offsetMentioned(headings);
  if (!Number.isNaN(headed) || /local/i.test(headings)) return headed;
  return offsetMentioned(
    notes.text
      .split('\n')
      .filter((line) => !/\d{4}.*\d:\d\d|local/i.test(line))
      .join('\n'),
  );
}

export function shapeOf(table: Table, structure: Structure, around: TableContext): Shape {
  const roles = rolesOf(structure, table.file, around);
  return shapeFrom(table, structure, roles, arrangementOf(roles, around), around);
}

export function shapeFrom(
  table: Table,
  structure: Structure,
  roles: Roles,
  arrangement: Arrangement,
  around: NotedContext,
): Shape {
  const { notes } = around;
  const { columns, rows } = structure;
  const { layout } = arrangement;
  const variable = hasVariableRows(arrangement.series, layout, around) ? roles.variable : undefined;
  describeShape(table, structure, { ...roles, variable }, arrangement, around);
  if (layout !== 'transposed' && layout !== 'survey') requireTimes(structure, roles, table, around);
  requireColumns(structure, arrangement, table, around);

  return {
    table,
    layout,
    headings: columns.map(({ heading }) => heading),
    firstLine: rows[0].line,
    isEven: !table.isRagged && shareOf(rows, ({ cells }) => cells.length >= columns.length) > 0.6,
    time: timeFormatOf(layout === 'transposed' ? {} : roles.time),
    offsetMinutes: offsetOf(roles, notes),
    idColumns: roles.ids.map(({ index }) => index),
    areIdsPositions: roles.ids === roles.position?.columns,
    variableColumn: variable?.index,
    unitColumn: roles.unit?.index,
    coordinatesIn: roles.position && coordinateReader(roles.position, table),
    series: arrangement.series.map((series) => seriesOf(series, layout, roles, table, around)),
  };
}
