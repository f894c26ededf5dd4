import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Edge } from '../../network/network.ts';
import { isNumeral } from '../cells/numbers.ts';
import type { ImportContext } from '../context.ts';
import type { SampleRow, Table } from '../formats/table.ts';
import { checkCount } from '../limits.ts';
import { edgeValueReader } from './edge-values.ts';

/** A square of numbers, with or without ids along its top and side. Zero is no edge. */
export async function readEdgeMatrix(
  table: Table,
  sample: readonly SampleRow[],
  sensorIds: readonly string[],
  context: ImportContext,
): Promise<{ edges: Edge[]; kind?: undefined }> {
  const firsts: string[] = [];
  await table.scan((row) => void firsts.push(row.text(0)));
  const top = sample[0].cells;
  const [height, width] = [firsts.length, sample[sample.length - 1].cells.length];
  const hasCorner = table.headerLine !== 0 && !isNumeral(top[0]) && !/^(inf|nan)/i.test(top[0]);
  const topRows = Number(height === width + 1 || (height === width && hasCorner));
  const size = height - topRows;
  const sideColumns = width - size;
  const rowIds = sideColumns === 1 ? firsts.slice(topRows) : undefined;
  const ids = topRows === 1 ? top.slice(-size) : (rowIds ?? sensorIds);
  if ((sideColumns !== 0 && sideColumns !== 1) || ids.length !== size || size === 0) {
    throw new InputError(
      `This matrix of ${height} × ${width} does not fit the ${sensorIds.length} sensors.`,
      'Give it a row and a column for each sensor in the order of the readings, or head them with ids.',
      { file: table.file },
    );
  }
  const firstLine = sample[topRows].line;
  const columns = ids.map((_, at) => at + sideColumns);
  const read = await edgeValueReader(table, columns, firstLine, context);
  const edges: Edge[] = [];
  let at = 0;
  await table.scan((row) => {
    if (row.line < firstLine) return;
    const from = (rowIds ?? ids)[at++];
    ids.forEach((to, column) => {
      const value = read(row, columns[column]);
      if (value > 0 && from !== to) edges.push({ from, to, value });
    });
    checkCount('edges', edges.length, { file: table.file });
  });
  return { edges };
}
