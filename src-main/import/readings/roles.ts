import {
  idRank,
  isCalendarNote,
  isCounter,
  isSummary,
  isUnitName,
  isVariableName,
  quantitiesIn,
} from '../cells/vocabulary.ts';
import { positionColumnsIn, type PositionColumns } from '../places/position-columns.ts';
import { bestOf, shareOf } from '../tally.ts';
import type { TableContext } from './table-context.ts';
import { isFlagColumn } from './flags.ts';
import { idColumnsIn } from './id-columns.ts';
import { givenColumns } from './named-column.ts';
import { filledCells, rowTexts, type InputColumn, type Structure } from './structure.ts';
import {
  columnsOfTime,
  restatesTime,
  timeColumnsIn,
  timeTextsIn,
  type TimeColumns,
} from './time-columns.ts';

const LONG_SAMPLE = 500;

/** What each column of a table of readings is for. */
export interface Roles {
  readonly time: TimeColumns;
  readonly ids: readonly InputColumn[];
  readonly position?: PositionColumns;
  /** Names what each row measures. */
  readonly variable?: InputColumn;
  readonly unit?: InputColumn;
  readonly flags: readonly InputColumn[];
  /** Whatever else holds numbers, or nothing so far. */
  readonly values: readonly InputColumn[];
}

/** A column that counts the rows, under no heading or one that says so. */
function countsRows({ heading, cells, index, kind }: InputColumn, hasHeader: boolean): boolean {
  if (kind !== 'number' || (index > 0 && heading.length < 3)) return false;
  const counts = cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
  if (heading === '') return hasHeader || (counts && cells.length > 2 && Number(cells[0]) <= 1);
  return counts && (isCounter(heading) || /^(id|#|x)$/i.test(heading));
}

/** Cells such as "12 ppm" are readings that cannot be read, and must not pass for notes. */
export function holdsValues(column: InputColumn, isLastOrHeaded: boolean): boolean {
  const { kind, heading } = column;
  if (kind === 'text')
    return shareOf(filledCells(column), (cell) => /^-?\d+([.,]\d+)? ?\D{0,8}$/.test(cell)) >= 0.5;
  if (kind !== 'empty') return kind === 'number';
  return heading === ''
    ? !isLastOrHeaded
    : idRank(heading) === 0 && !/^(remark|comment|note)/i.test(heading);
}

/** A total or a mean that someone has added beside the sensors' columns. */
const sumsUp = ({ heading }: InputColumn): boolean =>
  /^(?!min|max|count)[\p{L} ]+$/iu.test(heading) && isSummary(heading);

export function variableScore(column: InputColumn): number {
  const names = [...new Set(filledCells(column))];
  const isText = column.kind === 'text';
  const areQuantities = isText && shareOf(names, (name) => quantitiesIn(name).length > 0) > 0.5;
  if (!isVariableName(column.heading)) {
    return Number(areQuantities && names.length > 1 && names.length < column.cells.length / 2);
  }
  const areNames = names.length > 0 && !names.some((name) => /^-?\d+[.,]\d+$/.test(name));
  if (!areNames || (/^type$/i.test(column.heading) && !areQuantities)) return 0;
  return isText ? 3 : 2;
}

/** Without ids, columns headed x and y are two sensors, unless they hardly ever change. */
function isOnePlace({ columns, areDegrees }: PositionColumns): boolean {
  return (
    areDegrees ||
    columns.every(
      ({ cells }) =>
        cells.length > 2 &&
        /\d{4}|[.,]\d\d/.test(cells[0]) &&
        new Set(cells).size <= 1 + cells.length / 10,
    )
  );
}

/** Without ids, each position is a sensor. A long sample that shows one may be followed by others. */
function namesSensors({ columns, areDegrees }: PositionColumns, isOfOneSensor: boolean): boolean {
  const { cells } = columns[0];
  const positions = new Set(rowTexts(columns));
  const areCoordinates =
    areDegrees || columns.length === 1 || (cells.length > 5 && positions.size <= cells.length / 3);
  return areCoordinates && !isOfOneSensor && (positions.size > 1 || cells.length > LONG_SAMPLE);
}

/** Each role takes its columns from those that the roles before it have left. */
export function rolesOf({ columns, header }: Structure, file: string, around: TableContext): Roles {
  const { settings, known } = around;
  const isOfOneSensor = around.named.isKnown || around.hasTwin || around.notes.idAt(0) !== '';
  const given = givenColumns(columns, settings, file);
  const sensors = new Set(
    columns.filter(({ heading, kind }) => kind !== 'time' && known.find(heading) === heading),
  );
  const taken = new Set([
    ...given.ignored,
    given.value,
    given.flag,
    given.variable,
    ...(given.ids ?? []),
  ]);
  const take = (some: readonly (InputColumn | undefined)[]): void =>
    some.forEach((column) => taken.add(column));
  const free = (): InputColumn[] =>
    columns.filter((column) => !taken.has(column) && !sensors.has(column));
  const takeWhere = (test: (column: InputColumn) => unknown): void => take(free().filter(test));
  const isCounting = (column: InputColumn): boolean => countsRows(column, header !== null);

  const time = timeColumnsIn(
    given.times ?? free(),
    given.times !== undefined,
    settings.timezone !== undefined,
  );
  take(columnsOfTime(time));
  const times = timeTextsIn(time);
  takeWhere((column) => isCalendarNote(column.heading) || (times && isCounting(column)));

  const place = positionColumnsIn(free(), settings);
  const variable = given.variable ?? bestOf(free(), variableScore);
  take([variable]);
  const hasIds = settings.layout !== 'wide' && settings.layout !== 'single';
  const keys = times?.map((each, row) => `${each} ${variable?.cells[row]}`) ?? null;
  const unplaced = free().filter((column) => !place?.columns.includes(column));
  const named = given.ids ?? (hasIds ? idColumnsIn(unplaced, keys, known) : []);
  const ids =
    named.length === 0 && hasIds && place && namesSensors(place, isOfOneSensor)
      ? place.columns
      : named;
  const position = place && (ids.length > 0 || isOnePlace(place)) ? place : undefined;
  const unit = free().find(({ heading, kind }) => kind !== 'number' && isUnitName(heading));
  take([...ids, ...(position?.columns ?? []), unit]);

  const flags = given.flag
    ? [given.flag]
    : free().filter((column) => isFlagColumn(column, columns[column.index - 1]));
  take(flags);
  const hasSums = ids.length === 0 && columns.length > 3;
  takeWhere((column) => restatesTime(column) || isCounting(column) || (hasSums && sumsUp(column)));
  takeWhere((column) => !holdsValues(column, header !== null || column === columns.at(-1)));
  const values = given.value ? [given.value] : columns.filter((column) => !taken.has(column));
  return { time, ids, position, variable, unit, flags, values };
}
