import { InputError } from '../../../src-shared/domain/errors.ts';
import { isTime } from '../cells/vocabulary.ts';
import type { ImportContext, ReadSettings } from '../context.ts';
import { Findings } from '../findings.ts';
import { sampleOf, type Table } from '../formats/table.ts';
import type { KnownIds } from '../ids.ts';
import {
  givenPositionColumns,
  positionColumnsIn,
  type PositionColumns,
} from '../places/position-columns.ts';
import { givenColumns } from '../readings/named-column.ts';
import { Notes } from '../readings/notes.ts';
import { rolesOf, type Roles } from '../readings/roles.ts';
import {
  filledCells,
  rowTexts,
  structureOf,
  type InputColumn,
  type Structure,
} from '../readings/structure.ts';
import type { TableSample } from '../readings/table-sample.ts';
import { timeColumnsIn, timeTextsIn, type TimeColumns } from '../readings/time-columns.ts';
import { timesAcross } from '../readings/times-across.ts';

interface Evidence {
  readonly columns: readonly InputColumn[];
  /** As the reader of series would take the columns. */
  readonly roles: Roles;
  readonly position: PositionColumns | undefined;
  readonly time: TimeColumns;
}

const distinctShare = (texts: readonly string[]): number => new Set(texts).size / texts.length;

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
  return times && count ? { count } : time;
}

function evidenceIn(
  structure: Structure,
  { file }: Table,
  known: KnownIds,
  settings: ReadSettings,
): Evidence {
  const { columns } = structure;
  const around = { settings, findings: new Findings(), known, listedIds: [], notes: new Notes([]) };
  const named = { id: '', isKnown: false };
  const found = positionColumnsIn(columns, settings);
  const position = known.size > 0 ? found : givenPositionColumns(columns, found, settings, file);
  return {
    columns,
    position,
    roles: rolesOf(structure, file, { ...around, named, hasTwin: false }),
    time: surveyTimeIn(columns, position, settings, file),
  };
}

/** Times as headings, or times that cannot be read, which must be told as a fault. */
function hintsAtSeries(
  { columns, roles }: Evidence,
  settings: ReadSettings,
  file: string,
): boolean {
  const { ignored } = givenColumns(columns, settings, file);
  const isUnread = (column: InputColumn): boolean =>
    column.kind === 'text' &&
    isTime(column.heading) &&
    !ignored.includes(column) &&
    filledCells(column).some((cell) => /\d/.test(cell));
  return (
    timesAcross(roles.values, {}, { isForced: false, hasId: true }).length > 0 ||
    columns.some(isUnread)
  );
}

function isSurvey(
  evidence: Evidence,
  known: KnownIds,
  settings: ReadSettings,
  file: string,
): boolean {
  const { columns, roles, position, time } = evidence;
  const areSensors = columns.some(({ heading, kind }) => kind === 'number' && known.find(heading));
  if (
    (areSensors && roles.ids.length === 0) ||
    !(position ?? (known.size > 0 && roles.ids.length > 0))
  )
    return false;
  const own = roles.ids.length > 0 ? roles.ids : position?.columns;
  const keys = own ? rowTexts(roles.variable ? [...own, roles.variable] : own) : [];
  const times = timeTextsIn(time);
  // With ids that it finds, the reader of series takes one date as one step by itself.
  if (times)
    return (
      roles.ids.length === 0 &&
      !time.count &&
      new Set(times).size === 1 &&
      distinctShare(keys) > 0.5 &&
      new Set(keys).size > 1
    );
  if (hintsAtSeries(evidence, settings, file)) return false;
  if (settings.start === undefined || settings.step === undefined)
    return position !== undefined || distinctShare(keys) > 0.5;
  // A first time and a step ask for a series, unless it would be of a few repeats or of x and y.
  return roles.ids.length > 0
    ? distinctShare(keys) > 0.5 && distinctShare(keys) < 1
    : (settings.crs ?? settings.latColumn) !== undefined;
}

/** The table of readings, if it is a survey. `known` are the ids of a station table. */
export async function surveyAmong(
  samples: readonly TableSample[],
  known: KnownIds,
  { settings }: ImportContext,
): Promise<Table | undefined> {
  const tables = samples.filter(({ kind }) => kind === 'readings').map(({ table }) => table);
  const [table] = tables;
  if (settings.layout === 'survey' && tables.length > 1) {
    throw new InputError(
      'A survey is one table, and there are several.',
      'Give --readings one file, and choose a sheet with --sheet.',
      { file: table.file },
    );
  }
  if (settings.layout === 'survey') return table;
  if (tables.length > 1 || settings.layout !== undefined) return undefined;
  const headerLine = settings.headerLine ?? table.headerLine;
  const structure = structureOf(await sampleOf(table), headerLine, (id) => Boolean(known.find(id)));
  if (structure.rows.length === 0) return undefined;
  const evidence = evidenceIn(structure, table, known, settings);
  return isSurvey(evidence, known, settings, table.file) ? table : undefined;
}
