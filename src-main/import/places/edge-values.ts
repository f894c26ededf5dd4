import { InputError } from '../../../src-shared/domain/errors.ts';
import { decimalMarkOf } from '../cells/decimal-mark.ts';
import { isMissingMark } from '../cells/missing.ts';
import { parseNumber } from '../cells/numbers.ts';
import type { ImportContext } from '../context.ts';
import { quoted } from '../faults.ts';
import type { Row, Table } from '../formats/table.ts';

/** Reads distances or weights from these columns; NaN where none is given. */
export async function edgeValueReader(
  table: Table,
  columns: readonly number[],
  firstLine: number,
  context: ImportContext,
): Promise<(row: Row, column: number) => number> {
  const decimal = await decimalMarkOf(table, columns, firstLine, context);
  const isValid = (value: number): boolean => value >= 0 && value < Infinity;
  return (row, column) => {
    const plain = row.number(column, decimal);
    if (isValid(plain)) return plain;
    const text = row.text(column);
    if (text === '' || isMissingMark(text)) return NaN;
    const value = parseNumber(text, decimal);
    if (isValid(value)) return value;
    const at = { file: table.file, line: row.line };
    throw new InputError(
      `${quoted(text)} is not a distance or a weight.`,
      'Give a number of 0 or more.',
      at,
    );
  };
}
