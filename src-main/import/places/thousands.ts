import { parseNumber } from '../cells/numbers.ts';
import type { ReadSettings } from '../context.ts';
import type { DecimalMark } from '../formats/table.ts';
import type { InputColumn } from '../readings/structure.ts';

/** Such as 8,000: in degrees that is 8, but in metres it may be eight thousand. */
export const EITHER_WAY = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

function clearMarkIn(columns: readonly InputColumn[]): DecimalMark | undefined {
  const cells = columns.flatMap((column) => (column.kind === 'number' ? column.cells : []));
  const shows = (mark: DecimalMark, other: DecimalMark): boolean =>
    cells.some(
      (cell) => Number.isNaN(parseNumber(cell, other)) && !Number.isNaN(parseNumber(cell, mark)),
    );
  const [isPoint, isComma] = [shows('.', ','), shows(',', '.')];
  return isPoint === isComma ? undefined : isPoint ? '.' : ',';
}

/** The decimal mark of eastings and northings that could be read either way, if anything shows it. */
export function decimalMarkOfAxes(
  axes: readonly InputColumn[],
  columns: readonly InputColumn[],
  { crs, decimal }: ReadSettings,
): DecimalMark | undefined {
  if (!axes.some(({ cells }) => cells.some((cell) => EITHER_WAY.test(cell)))) return undefined;
  return clearMarkIn(axes) ?? (crs === undefined ? undefined : (decimal ?? clearMarkIn(columns)));
}

export function withoutThousands(text: string, decimal: DecimalMark | undefined): string {
  return decimal && EITHER_WAY.test(text) ? String(parseNumber(text, decimal)) : text;
}
