import { namesMeant, wordsOf } from '../cells/headings.ts';
import {
  idRank,
  isCounter,
  isTime,
  isUnitName,
  POSITION_HEADINGS,
  TIME_PARTS,
} from '../cells/vocabulary.ts';
import type { ImportContext, ReadSettings } from '../context.ts';
import { quoted } from '../faults.ts';
import type { KnownIds } from '../ids.ts';
import {
  givenPositionColumns,
  positionColumnsIn,
  type PositionColumns,
} from '../places/position-columns.ts';
import { idsOf, keysOf, type Key } from '../places/site-keys.ts';
import type { SiteTable } from '../places/site-table.ts';
import { isFlagColumn } from '../readings/flags.ts';
import { givenColumns, labelOf } from '../readings/named-column.ts';
import { holdsValues, variableScore, type Roles } from '../readings/roles.ts';
import { filledCells, rowTexts, type InputColumn } from '../readings/structure.ts';
import { columnsOfTime, timeColumnsIn, type TimeColumns } from '../readings/time-columns.ts';
import { variableColumns } from '../readings/variable-columns.ts';
import { bestOf, shareOf } from '../tally.ts';
import { parseStamp } from '../times/stamp.ts';

export interface SurveyRoles extends Roles {
  readonly ignored: readonly InputColumn[];
}

const ID_WORD = /^(id|code|fid|gid|objectid)$/;

export const variableOf = ({ heading, index }: InputColumn): string =>
  heading || `column ${index + 1}`;

const isWanted = (column: InputColumn, { variable }: ReadSettings): boolean =>
  variable !== undefined && namesMeant(variable, [variableOf(column)]).length > 0;

const isCoordinate = ({ heading }: InputColumn): boolean =>
  POSITION_HEADINGS.some(({ isNorth, isEast }) => isNorth(heading) || isEast(heading));

/** With a station table, the columns that settings name for positions are that table's. */
export function surveyPositionIn(
  columns: readonly InputColumn[],
  known: KnownIds,
  settings: ReadSettings,
  file: string,
): PositionColumns | undefined {
  const found = positionColumnsIn(columns, settings);
  return known.size > 0 ? found : givenPositionColumns(columns, found, settings, file);
}

/** Days under a heading such as "installed", in a table that never comes back to a position. */
function describesSites(dates: InputColumn, { columns }: PositionColumns): boolean {
  const { heading, cells } = dates;
  return (
    heading !== '' &&
    !isTime(heading) &&
    !TIME_PARTS.day(heading) &&
    !cells.some((cell) => parseStamp(cell)?.clockMs) &&
    new Set(filledCells(dates)).size > 2 &&
    new Set(rowTexts(columns)).size === cells.length
  );
}

/** The columns that date a table's rows. One that counts the rows dates nothing. */
export function surveyTimeIn(
  columns: readonly InputColumn[],
  position: PositionColumns | undefined,
  settings: ReadSettings,
  file: string,
): TimeColumns {
  const { times, ignored, value, ids = [] } = givenColumns(columns, settings, file);
  const taken = new Set([...ignored, value, ...ids, ...(position?.columns ?? [])]);
  const free = times ?? columns.filter((column) => !taken.has(column));
  const { count, ...time } = timeColumnsIn(free, Boolean(times), settings.timezone !== undefined);
  if (times) return count ? { count } : time;
  return time.date && position && describesSites(time.date, position) ? {} : time;
}

/** Whole numbers that all differ may as well be counts, so a column of numbers must say that it names. */
function saysItNames({ heading, cells, index, kind }: InputColumn): boolean {
  if (idRank(heading) > 0 || ID_WORD.test(wordsOf(heading).at(-1) ?? '')) return true;
  if (kind !== 'number') return false;
  const counts = cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
  const isWhole = cells.every((cell) => /^\d+$/.test(cell));
  return (
    index === 0 &&
    isWhole &&
    (heading === '' || (counts && Number(cells[0]) <= 1) || (isCounter(heading) && counts))
  );
}

/** Rows may share an id, as the tubes of a triplicate do, but only where they share a position. */
function idsIn(
  sites: SiteTable,
  free: readonly InputColumn[],
  known: KnownIds,
  context: ImportContext,
): Key {
  const { position, table } = sites;
  const keys = keysOf({ ...sites, columns: free }, context);
  if (context.settings.stationIdColumn !== undefined && known.size === 0) return keys[0];
  const isListed = (key: Key): number =>
    key.some((column) => column.kind === 'text' || column.index === 0 || saysItNames(column))
      ? shareOf(idsOf(key), (id) => known.find(id))
      : 0;
  const places = position && rowTexts(position.columns);
  const keepsPlace = (key: Key): boolean => {
    const rows = idsOf(key).flatMap((id, row) => (id ? [[id, places?.[row]]] : []));
    return new Set(rows.map(([id]) => id)).size === new Set(rows.map(String)).size;
  };
  const isLabel = (key: Key): boolean =>
    key[0].kind === 'text' &&
    new Set(idsOf(key)).size === idsOf(key).length &&
    !idsOf(key).includes('');
  const named = keys.filter((key) => key.some(saysItNames));
  const found = bestOf(keys, isListed) ?? named.find(keepsPlace) ?? keys.find(isLabel) ?? [];
  const refused = named.find((key) => idRank(key[0].heading) > 1 && !keepsPlace(key));
  if (refused && found.length === 0)
    context.findings.warn(
      `In ${table.file}, ${quoted(labelOf(refused[0]))} gives one id to several positions, so the rows are numbered instead.`,
    );
  return found;
}

/** A column of species or of types describes the sites, unless each site has a row for each. */
function variableIn(
  free: readonly InputColumn[],
  sites: readonly string[],
): InputColumn | undefined {
  const column = bestOf(free, variableScore);
  const pairs = new Set(column?.cells.map((name, row) => `${name}|${sites[row]}`));
  return pairs.size > new Set(sites).size ? column : undefined;
}

/** What each column of a survey is for. `values` are all that could be its variable. */
export function surveyRolesOf(
  sites: SiteTable,
  known: KnownIds,
  context: ImportContext,
): SurveyRoles {
  const { columns, position, table } = sites;
  const { settings } = context;
  const given = givenColumns(columns, settings, table.file);
  const time = surveyTimeIn(columns, position, settings, table.file);
  const taken = new Set([
    ...given.ignored,
    ...(position?.columns ?? []),
    ...columnsOfTime(time),
    given.value,
    given.flag,
    given.variable,
  ]);
  const free = (): InputColumn[] => columns.filter((column) => !taken.has(column));
  const isAsked = (column: InputColumn): boolean =>
    column.kind === 'number' &&
    isWanted(column, settings) &&
    !ID_WORD.test(wordsOf(column.heading).at(-1) ?? '');
  const ids =
    given.ids ??
    idsIn(
      sites,
      free().filter((column) => !isAsked(column)),
      known,
      context,
    );
  for (const column of ids) taken.add(column);
  const naming = ids.length > 0 ? ids : position?.columns;
  const variable = given.variable ?? (naming && variableIn(free(), rowTexts(naming)));
  taken.add(variable);
  const flags = given.flag
    ? [given.flag]
    : free().filter(
        (column) => !isAsked(column) && isFlagColumn(column, columns[column.index - 1]),
      );
  const couldBeMeasured = (column: InputColumn): boolean =>
    isAsked(column) ||
    column.heading === settings.variable ||
    (filledCells(column).length > 0 &&
      holdsValues(column, true) &&
      !(flags.includes(column) || isCoordinate(column) || saysItNames(column)));
  return {
    time,
    ids,
    position,
    variable,
    flags,
    ignored: given.ignored,
    unit: free().find(({ heading, kind }) => kind === 'text' && isUnitName(heading)),
    values: given.value ? [given.value] : free().filter(couldBeMeasured),
  };
}

/** The one column that does more than describe a site, unless another is asked for; else them all. */
export function offeredColumns(roles: Roles, settings: ReadSettings): readonly InputColumn[] {
  const likely = variableColumns(roles, {});
  const isAsked = roles.values.some((column) => isWanted(column, settings));
  return roles.variable || (likely.length === 1 && !isAsked) ? likely : roles.values;
}
