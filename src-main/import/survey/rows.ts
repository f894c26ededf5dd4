import { InputError } from '../../../src-shared/domain/errors.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import { isUnit } from '../cells/headings.ts';
import { isNumeral } from '../cells/numbers.ts';
import { isSummary } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import { wrongFile } from '../faults.ts';
import { cellsOf, type SampleRow, type Table } from '../formats/table.ts';
import type { KnownIds } from '../ids.ts';
import { LIMITS } from '../limits.ts';
import { parseCoordinate } from '../places/coordinates.ts';
import { siteRowsAmong, type SiteTable } from '../places/site-table.ts';
import { columnsOf, type Structure } from '../readings/structure.ts';
import { surveyPositionIn } from './columns.ts';

/** Titles, headings and footers. */
const SPARE_LINES = 300;

export type SurveyTable = SiteTable & Structure;

const isUnits = ({ cells }: SampleRow): boolean => cells.some(isUnit) && !cells.some(isNumeral);

function checkRows(count: number, file: string): void {
  if (count <= LIMITS.sensors) return;
  throw new InputError(
    `This table has no series of times, so it is a survey, and it has more than ${counted(LIMITS.sensors, 'row')}, which is the limit.`,
    'Keep only the sites of the area that you study. If it is a series, name its times with --time-columns.',
    { file },
  );
}

/** All the rows of a survey, without its titles, totals and notes. */
export async function surveyTableOf(
  table: Table,
  known: KnownIds,
  { settings, findings }: ImportContext,
): Promise<SurveyTable> {
  const { file } = table;
  const all: SampleRow[] = [];
  await table.scan(
    (row) => void checkRows(all.push({ line: row.line, cells: cellsOf(row) }) - SPARE_LINES, file),
  );
  const { header, rows: listed } = siteRowsAmong(all, table, settings);
  const positionIn = (columns: Structure['columns']): SiteTable['position'] =>
    surveyPositionIn(columns, known, settings, file);
  const axes = positionIn(columnsOf(header, listed))?.columns ?? [];
  const isPlaced = ({ cells }: SampleRow): boolean =>
    axes.length > 0 &&
    axes.every(({ index }) => !Number.isNaN(parseCoordinate(cells[index] ?? '')));
  const isNote = (row: SampleRow): boolean =>
    !isPlaced(row) &&
    (isSummary(row.cells.find(Boolean) ?? '') ||
      (row === listed[0] && header !== null && isUnits(row)));
  const rows = listed.filter((row) => !isNote(row));
  if (rows.length === 0) throw wrongFile('There are no rows of readings.', file);
  checkRows(rows.length, file);
  const used = new Set([header, ...rows]);
  const skipped = all.filter((row) => !used.has(row));
  const notes = skipped.filter(({ line }) => line < rows[0].line);
  findings.count('notes', skipped.length - notes.length, {
    file,
    line: skipped.at(notes.length)?.line,
  });
  const columns = columnsOf(header, rows);
  return { table, header, notes, rows, columns, position: positionIn(columns), isLabelled: true };
}
