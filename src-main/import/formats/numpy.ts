import { InputError } from '../../../src-shared/domain/errors.ts';
import { stemOf, wholeOf, type SourceFile } from '../files/source-file.ts';
import { LIMITS } from '../limits.ts';
import { arrayTables, datetime64, type NamedArray } from './arrays.ts';
import { cellOf, sheetOf, type InputCell, type ReadFormat } from './table.ts';

type Get = (view: DataView, at: number, isLittle: boolean) => number;

const NUMBERS: Partial<Record<string, Get>> = {
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u8: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
};

/** How to read one item of this type, and its size. */
function itemReader(
  type: string,
  data: Buffer,
  file: string,
): [read: (at: number) => InputCell, bytes: number] {
  const [, order, kind, size] = /^([<>|=])(\w)(\d*)/.exec(type) ?? [];
  const [bytes, isLittle] = [Number(size), order !== '>'];
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const get = NUMBERS[kind + size];
  if (get) return [(at) => get(view, at, isLittle), bytes];
  if (kind === 'M')
    return [(at) => cellOf(datetime64(Number(view.getBigInt64(at, isLittle)), type)), 8];
  if (kind === 'S')
    return [(at) => data.toString('utf8', at, at + bytes).replaceAll('\0', ''), bytes];
  const letterAt = (at: number): string =>
    String.fromCodePoint(view.getUint32(at, isLittle) % 0x110000).replace('\0', '');
  const textAt = (at: number): string =>
    Array.from({ length: bytes }, (_, letter) => letterAt(at + 4 * letter)).join('');
  if (kind === 'U') return [textAt, 4 * bytes];
  const cause =
    kind === 'O'
      ? 'The array holds pickled Python objects, which can run code and are never opened.'
      : `Arrays of type ${type || 'record'} cannot be read.`;
  throw new InputError(cause, 'Save it as float32 or float64, or as CSV.', { file });
}

async function arrayIn(file: SourceFile, names: NamedArray['names']): Promise<NamedArray> {
  const bytes = await wholeOf(file, LIMITS.wholeBytes);
  const start = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  // The header is a Python literal. It is searched, and never evaluated.
  const header = bytes.toString('latin1', 10, Math.min(start, 10_000));
  const type = /'descr': ?'([^']*)'/.exec(header)?.[1] ?? '';
  const shape = (/'shape': ?\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g) ?? []).map(Number);
  const [item, itemBytes] = itemReader(type, bytes.subarray(start), names.file);
  const count = shape.reduce((product, length) => product * length, 1);
  if (!(itemBytes > 0) || start + count * itemBytes > bytes.length)
    throw new Error('it is cut short');
  const [height = 1, width = 1, depth = 1] = shape;
  const indexOf = /'fortran_order': ?True/.test(header)
    ? (row: number, at: number): number =>
        row + height * (Math.floor(at / depth) + width * (at % depth))
    : (row: number, at: number): number => row * width * depth + at;
  const row = (index: number): InputCell[] => {
    const cells = new Array<InputCell>(width * depth);
    for (let at = 0; at < cells.length; at++) cells[at] = item(indexOf(index, at) * itemBytes);
    return cells;
  };
  return { names, shape, row, isNumeric: /^.[fiub]/.test(type) };
}

/** NumPy's .npy, and .npz, which is a zip archive of them. */
export const read: ReadFormat = async ({ file, archive }, context) => {
  if (!archive) return arrayTables([await arrayIn(file, { file: file.name })], context);
  const arrays: NamedArray[] = [];
  const refusals: InputError[] = [];
  for (const [name, entry] of archive) {
    await arrayIn(entry, sheetOf(file.name, stemOf(name))).then(
      (array) => arrays.push(array),
      (error: unknown) =>
        error instanceof InputError ? refusals.push(error) : Promise.reject(error),
    );
  }
  if (refusals.length > 0 && !arrays.some(({ shape }) => shape.length > 1)) throw refusals[0];
  for (const { message } of refusals) context.findings.warn(`Left out: ${message}`);
  return arrayTables(arrays, context);
};
