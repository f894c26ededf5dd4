import type { SettingName } from '../../../src-shared/import-settings.ts';
import {
  isCalendarNote,
  isCounter,
  isSummary,
  isUnitName,
  isVariableName,
  quantitiesIn,
} from '../cells/vocabulary.ts';
import type { ReadSettings } from '../context.ts';
import type { KnownIds } from '../ids.ts';
import { positionColumnsIn, type PositionColumns } from '../places/position-columns.ts';
import { bestOf, shareOf } from '../tally.ts';
import { isFlagColumn } from './flags.ts';
import { idColumnsIn } from './id-columns.ts';
import { findColumn, namedColumn, namedColumns } from './named-column.ts';
import { filledCells, type Column, type Structure } from './structure.ts';
import { columnsOfTime, restatesTime, timeColumnsIn, type TimeColumns } from './time-columns.ts';

/** What each column of a table of readings is for. */
export interface Roles {
  readonly time: TimeColumns;
  readonly ids: readonly Column[];
  readonly position?: PositionColumns;
  /** Names what each row measures. */
  readonly variable?: Column;
  readonly unit?: Column;
  readonly flags: readonly Column[];
  /** Whatever else holds numbers, or nothing so far. */
  readonly values: readonly Column[];
}

/** Numbers 0, 1, 2… under no heading, or under one that says that they count rows. */
function countsRows({ heading, cells, index }: Column, hasHeader: boolean): boolean {
  const counts = cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
  if (heading === '')
    return index === 0 && (hasHeader || (counts && cells.length > 2 && Number(cells[0]) <= 1));
  return index === 0 && counts && (isCounter(heading) || /^(id|#|x)$/i.test(heading));
}

/** Cells such as "12 ppm" are readings that cannot be read, which must not pass for a column of notes. */
function holdsValues(column: Column): boolean {
  if (column.kind === 'number') return true;
  if (column.kind === 'empty') return column.heading !== '';
  return (
    column.kind === 'text' &&
    shareOf(filledCells(column), (cell) => /^-?\d+([.,]\d+)? ?\D{0,8}$/.test(cell)) >= 0.5
  );
}

function variableColumnIn(free: readonly Column[]): Column | undefined {
  return bestOf(free, (column) => {
    const names = [...new Set(filledCells(column))];
    const areQuantities =
      column.kind === 'text' && shareOf(names, (name) => quantitiesIn(name).length > 0) > 0.5;
    const isNamed =
      isVariableName(column.heading) &&
      names.length > 0 &&
      !names.some((name) => /^-?\d+[.,]\d+$/.test(name));
    if (!isNamed)
      return areQuantities && names.length > 1 && names.length < column.cells.length / 2 ? 1 : 0;
    if (/^type$/i.test(column.heading) && !areQuantities) return 0;
    return column.kind === 'text' ? 3 : 2;
  });
}

export function rolesOf(
  { columns, header, rows }: Structure,
  file: string,
  settings: ReadSettings,
  known: KnownIds,
): Roles {
  const named = (setting: SettingName, name: string | undefined): Column | undefined =>
    name === undefined ? undefined : namedColumn(columns, name, setting, file);
  const taken = new Set(settings.ignoreColumns?.map((name) => findColumn(columns, name)));
  const take = <Some extends Column | undefined>(column: Some): Some => (taken.add(column), column);
  const isSensor = ({ heading, kind }: Column): boolean =>
    kind !== 'text' && kind !== 'time' && known.find(heading) === heading;
  const free = (): Column[] => columns.filter((column) => !taken.has(column) && !isSensor(column));

  const value = take(named('valueColumn', settings.valueColumn));
  const givenFlag = take(named('flagColumn', settings.flagColumn));
  const givenVariable = take(named('variableColumn', settings.variableColumn));
  const givenIds =
    settings.idColumn === undefined
      ? undefined
      : namedColumns(columns, settings.idColumn, 'idColumn', file).map(take);
  const givenTimes = settings.timeColumns?.map((name) =>
    namedColumn(columns, name, 'timeColumns', file),
  );
  const time = timeColumnsIn(
    givenTimes ?? free(),
    givenTimes !== undefined,
    settings.timezone !== undefined,
  );
  const timeColumns = columnsOfTime(time).map(take);
  const position = positionColumnsIn(free(), settings);
  const times =
    timeColumns.length > 0
      ? rows.map((_, row) => timeColumns.map(({ cells }) => cells[row]).join())
      : null;
  const hasIds = settings.layout !== 'wide' && settings.layout !== 'single';
  const others = free().filter(
    (column) =>
      !position?.columns.includes(column) &&
      !(times && countsRows(column, header !== null)) &&
      !isCalendarNote(column.heading),
  );
  const variable = givenVariable ?? take(variableColumnIn(others));
  const ids =
    givenIds ??
    (hasIds
      ? idColumnsIn(
          others.filter((column) => column !== variable),
          times,
          known,
        ).map(take)
      : []);
  // Without ids, columns named x and y are two sensors, unless they never change.
  const isPlace =
    ids.length > 0 ||
    position?.columns.every(({ cells }) => new Set(cells).size <= 1 + cells.length / 10);
  if (isPlace) position?.columns.forEach(take);
  const unit = take(free().find(({ heading, kind }) => kind !== 'number' && isUnitName(heading)));
  const flags = givenFlag
    ? [givenFlag]
    : free()
        .filter((column) => isFlagColumn(column, columns[column.index - 1]))
        .map(take);
  const isHelper = (column: Column): boolean =>
    restatesTime(column) ||
    isCalendarNote(column.heading) ||
    countsRows(column, header !== null) ||
    (ids.length === 0 &&
      columns.length > 3 &&
      isSummary(column.heading) &&
      !/^(min|max|count)|[^\p{L} ]/iu.test(column.heading));
  const values = columns.filter(
    (column) =>
      !taken.has(column) &&
      (isSensor(column) ||
        ((holdsValues(column) ||
          (!header && column.kind === 'empty' && column.index < columns.length - 1)) &&
          !isHelper(column))),
  );
  return {
    time,
    ids,
    position: isPlace ? position : undefined,
    variable,
    unit,
    flags,
    values: value ? [value] : values,
  };
}
