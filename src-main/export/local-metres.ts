import { localMetres } from '../../src-shared/domain/local-frame.ts';
import type { Cell, OutputTable } from './table.ts';

/** A table with a local frame, with `x` and `y` where it had `lat` and `lon`. */
export function inLocalMetres(table: OutputTable): OutputTable {
  const { columns, rows, localFrame: frame } = table;
  const [latAt, lonAt] = [columns.indexOf('lat'), columns.indexOf('lon')];
  if (!frame || latAt < 0 || lonAt < 0) return table;
  const [xAt, yAt] = [Math.min(latAt, lonAt), Math.max(latAt, lonAt)];
  const inMetres = (row: readonly Cell[]): Cell[] => {
    const [lat, lon] = [row[latAt], row[lonAt]];
    const isPlaced = typeof lat === 'number' && typeof lon === 'number';
    const { x = null, y = null } = isPlaced ? localMetres(frame, { lat, lon }) : {};
    return row.with(xAt, x).with(yAt, y);
  };
  function* converted(): Generator<Cell[]> {
    for (const row of rows) yield inMetres(row);
  }
  return { ...table, columns: columns.with(xAt, 'x').with(yAt, 'y'), rows: converted() };
}
