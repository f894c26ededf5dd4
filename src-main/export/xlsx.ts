import { createWriteStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../src-shared/domain/errors.ts';
import { counted } from '../../src-shared/presentation/words.ts';
import { printable } from './markup.ts';
import {
  isEmpty,
  type Cell,
  type OutputTable,
  type TableFormat,
  type TableShape,
} from './table.ts';

const MOST_ROWS = 1_048_575;
const ROWS_BETWEEN_FLUSHES = 500;
const LONGEST_SHEET_NAME = 31;

function check({ rowCount }: TableShape, file: string): void {
  if (rowCount <= MOST_ROWS) return;
  throw new InputError(
    `The table has ${counted(rowCount, 'row')}, and a sheet holds ${MOST_ROWS.toLocaleString('en-US')}.`,
    'Write a .csv file, or choose fewer places or a shorter period.',
    { file },
  );
}

function valueOf(cell: Cell): Cell {
  return typeof cell === 'string' ? printable(cell) : isEmpty(cell) ? null : cell;
}

function sheetName(name: string): string {
  const allowed = printable(name).replace(/[*?:\\/[\]']/g, ' ');
  return allowed.slice(0, LONGEST_SHEET_NAME).trim() || 'Table';
}

async function write(file: string, { name, columns, rows }: OutputTable): Promise<void> {
  const { default: excel } = await import('exceljs');
  const stream = createWriteStream(file);
  const book = new excel.stream.xlsx.WorkbookWriter({
    stream,
    useStyles: true,
    useSharedStrings: true,
  });
  const sheet = book.addWorksheet(sheetName(name), { views: [{ state: 'frozen', ySplit: 1 }] });
  sheet.columns = columns.map((column) => ({
    header: printable(column),
    width: Math.max(column === 'time' ? 20 : 12, column.length + 2),
  }));
  sheet.getRow(1).font = { bold: true };
  const fill = async (): Promise<void> => {
    for (const cells of rows) {
      const row = sheet.addRow(cells.map(valueOf));
      cells.forEach((cell, column) => {
        if (cell instanceof Date) row.getCell(column + 1).numFmt = 'yyyy-mm-dd hh:mm:ss';
      });
      row.commit();
      if (row.number % ROWS_BETWEEN_FLUSHES === 0) await setImmediate();
    }
    await book.commit();
  };
  await Promise.all([fill(), finished(stream)]).finally(() => stream.destroy());
}

export const xlsx: TableFormat = { check, write };
