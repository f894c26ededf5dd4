import { open } from 'node:fs/promises';
import {
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type AsyncBuffer,
  type SchemaElement,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { sum } from '../../numerics/statistics.ts';
import { unreadable } from '../faults.ts';
import { wholeOf, type SourceFile } from '../files/source-file.ts';
import { checkCount, checkUnpackedSize, LIMITS } from '../limits.ts';
import { CellRow, cellOf, type InputCell, type ReadFormat, type Table } from './table.ts';

async function bufferOf(file: SourceFile): Promise<AsyncBuffer> {
  const { path, bytes } = file;
  if (path === undefined) {
    const whole = await wholeOf(file, LIMITS.wholeBytes);
    return {
      byteLength: whole.length,
      slice: (start, end) => new Uint8Array(whole.subarray(start, end)).buffer,
    };
  }
  return {
    byteLength: bytes,
    async slice(start, end = bytes) {
      const part = new Uint8Array(Math.min(end, bytes) - start);
      const handle = await open(path);
      await handle.read(part, 0, part.length, start).finally(() => handle.close());
      return part.buffer;
    },
  };
}

function converterOf({
  logical_type: type,
  converted_type: oldType,
}: SchemaElement): (value: unknown) => InputCell {
  const isInstant = type
    ? type.type === 'TIMESTAMP' && type.isAdjustedToUTC
    : oldType?.startsWith('TIMESTAMP');
  return (value) => {
    if (value instanceof Date && isInstant) return `${cellOf(value)}Z`;
    const isPoint =
      typeof value === 'object' &&
      value !== null &&
      'coordinates' in value &&
      Array.isArray(value.coordinates);
    return isPoint ? `POINT (${(value.coordinates as number[]).join(' ')})` : cellOf(value);
  };
}

/** One group of rows is in memory at a time, as columns. */
export const read: ReadFormat = async ({ file }) => {
  const buffer = await bufferOf(file);
  const metadata = await parquetMetadataAsync(buffer);
  const groups = metadata.row_groups;
  checkCount('readings', Number(metadata.num_rows), { file: file.name });
  const unpacked = sum(groups.map((group) => Number(group.total_byte_size)));
  checkUnpackedSize(file.name, file.bytes, unpacked);
  const fields = parquetSchema(metadata)
    .children.filter(({ children }) => children.length === 0)
    .map(({ element }) => element);
  const names = fields.map(({ name }) => name);
  const converters = fields.map(converterOf);

  async function readGroup(rowStart: number, rowEnd: number): Promise<ArrayLike<unknown>[][]> {
    const chunks = new Map(names.map((name) => [name, new Array<ArrayLike<unknown>>()]));
    const onChunk = (chunk: { columnName: string; columnData: ArrayLike<unknown> }): void =>
      void chunks.get(chunk.columnName)?.push(chunk.columnData);
    await parquetRead({
      file: buffer,
      metadata,
      compressors,
      columns: names,
      rowStart,
      rowEnd,
      onChunk,
    }).catch((error: unknown) => {
      throw unreadable(error, file.name, 'Parquet file');
    });
    return [...chunks.values()];
  }

  const scan: Table['scan'] = async (visit, onShare) => {
    // pandas keeps an unnamed index under this name.
    const headings = names.map((name) => name.replace(/^__index_level_\d+__$/, ''));
    if (visit(new CellRow(1, headings))) return;
    let rowStart = 0;
    for (const group of groups) {
      const chunks = await readGroup(rowStart, rowStart + Number(group.num_rows));
      const columns = chunks.map((parts) =>
        parts.length === 1 ? parts[0] : parts.flatMap((part) => Array.from(part)),
      );
      if (columns.some(({ length }) => length !== Number(group.num_rows)))
        throw unreadable('a column is cut short', file.name, 'Parquet file');
      for (let row = 0; row < group.num_rows; row++, rowStart++) {
        if (row % 4096 === 0) onShare?.(rowStart / Number(metadata.num_rows));
        const cells = columns.map((column, at) => converters[at](column[row]));
        if (visit(new CellRow(rowStart + 2, cells))) return;
      }
    }
  };
  return [{ file: file.name, bytes: file.bytes, headerLine: 1, isRagged: true, scan }];
};
