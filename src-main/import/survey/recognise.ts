import { InputError } from '../../../src-shared/domain/errors.ts';
import { idRank, isTime } from '../cells/vocabulary.ts';
import type { ImportContext, ReadSettings } from '../context.ts';
import { Findings } from '../findings.ts';
import { sampleOf, type Table } from '../formats/table.ts';
import type { KnownIds } from '../ids.ts';
import { namesPosition } from '../places/site-table.ts';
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
import { timeTextsIn, type TimeColumns } from '../readings/time-columns.ts';
import { timesAcross } from '../readings/times-across.ts';
import { surveyPositionIn, surveyTimeIn } from './columns.ts';

/** Tubes come in threes and cores in layers. With fewer sites for its rows, a table is a series. */
const LEAST_SITES_IN_ROWS = 0.2;

interface Evidence {
  /** As the reader of series would take the columns. */
  readonly series: Roles;
  readonly time: TimeColumns;
  readonly hasPositions: boolean;
  /** Different ids, and different positions, as shares of the rows. 0 where there are none. */
  readonly idShare: number;
  readonly positionShare: number;
  /** Sensors or times as headings, or times that cannot be read, which must be told as a fault. */
  readonly hintsAtSeries: boolean;
}

const holdsUnreadTimes = (column: InputColumn): boolean =>
  column.kind === 'text' &&
  isTime(column.heading) &&
  filledCells(column).some((cell) => /\d/.test(cell));

function evidenceIn(
  structure: Structure,
  file: string,
  known: KnownIds,
  settings: ReadSettings,
): Evidence {
  const { columns, rows } = structure;
  const series = rolesOf(structure, file, {
    settings,
    known,
    findings: new Findings(),
    listedIds: [],
    notes: new Notes([]),
    named: { id: '', isKnown: false },
    hasTwin: false,
  });
  const position = surveyPositionIn(columns, known, settings, file);
  const { ignored } = givenColumns(columns, settings, file);
  const ids =
    series.ids.length > 0 ? series.ids : columns.filter(({ heading }) => idRank(heading) > 1);
  const shareIn = (key: readonly InputColumn[] = []): number =>
    key.length === 0
      ? 0
      : new Set(rowTexts([...key, series.variable ?? key[0]])).size / rows.length;
  return {
    series,
    time: surveyTimeIn(columns, position, settings, file),
    hasPositions: position !== undefined,
    idShare: shareIn(ids),
    positionShare: shareIn(position?.columns),
    hintsAtSeries:
      (series.ids.length === 0 && series.values.some(({ heading }) => known.find(heading))) ||
      timesAcross(series.values, {}, { isForced: false, hasId: true }).length > 0 ||
      columns.some((column) => holdsUnreadTimes(column) && !ignored.includes(column)),
  };
}

/** What the reader of series takes as one step by itself is left to it, since readings may be added. */
function isSurvey(evidence: Evidence, known: KnownIds, settings: ReadSettings): boolean {
  const { series, time, hasPositions, idShare, positionShare } = evidence;
  if (evidence.hintsAtSeries || !(hasPositions || (known.size > 0 && idShare > 0))) return false;
  const siteShare = Math.max(idShare, positionShare);
  const hasIds = series.ids.length > 0;
  const times = timeTextsIn(time);
  if (times) return !hasIds && times.length > 1 && new Set(times).size === 1 && siteShare > 0.5;
  if (settings.start === undefined || settings.step === undefined)
    return siteShare > LEAST_SITES_IN_ROWS;
  // A first time and a step ask for a series, unless it would be of a few repeats, or of x and y.
  return hasIds
    ? idShare > 0.5 && idShare < 1
    : positionShare > 0.5 && (settings.crs ?? settings.latColumn) !== undefined;
}

/** Without times to go by, a first row that has a mistyped number passes for the headings. */
async function structureOfSample(
  table: Table,
  known: KnownIds,
  settings: ReadSettings,
): Promise<Structure> {
  const sample = await sampleOf(table);
  const under = (line?: number): Structure =>
    structureOf(sample, line, (id) => Boolean(known.find(id)));
  const found = under(settings.headerLine ?? table.headerLine);
  const above = found.notes.at(-1);
  const isMistaken =
    above?.line === (found.header?.line ?? 0) - 1 &&
    above.cells.length === found.columns.length &&
    namesPosition(above) &&
    !found.columns.some(({ kind, heading }) => kind === 'time' || isTime(heading));
  return isMistaken && settings.headerLine === undefined ? under(above.line) : found;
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
  const structure = await structureOfSample(table, known, settings);
  if (structure.rows.length === 0) return undefined;
  return isSurvey(evidenceIn(structure, table.file, known, settings), known, settings)
    ? table
    : undefined;
}
