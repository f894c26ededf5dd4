import { csvField } from '../../src-shared/presentation/csv.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';
import { isEmpty, type Cell, type OutputTable, type TableFormat } from './table.ts';
import { writeText } from './text-file.ts';

function* lines({ columns, rows }: OutputTable): Generator<string> {
  // Long tables repeat one instant for thousands of rows, and formatting it is their dearest part.
  let latest = { timeMs: NaN, text: '' };
  const field = (cell: Cell): string => {
    if (typeof cell === 'string') return csvField(cell);
    if (!(cell instanceof Date)) return isEmpty(cell) ? '' : String(cell);
    const timeMs = cell.getTime();
    if (timeMs !== latest.timeMs) latest = { timeMs, text: isoTime(timeMs) };
    return latest.text;
  };
  yield `${columns.map(field).join(',')}\n`;
  for (const row of rows) yield `${row.map(field).join(',')}\n`;
}

export const csv: TableFormat = { write: (file, table) => writeText(file, lines(table)) };
