import { randomUUID } from 'node:crypto';
// This build sees only its own file system in memory, so a file's links cannot reach the disk.
import h5wasm, { Dataset, Group } from 'h5wasm';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { ImportContext } from '../context.ts';
import { quotedList } from '../faults.ts';
import { wholeOf } from '../files/source-file.ts';
import { checkCount, LIMITS } from '../limits.ts';
import { arrayTables, datetime64, type NamedArray } from './arrays.ts';
import { cellOf, scanOf, sheetOf, type InputCell, type ReadFormat, type Table } from './table.ts';

const DEEPEST_GROUP = 4;
const [INTEGER, FLOAT, STRING] = [0, 1, 3];

type Names = NamedArray['names'];

function attribute(owner: Group | Dataset, name: string): string {
  const found = owner.attrs[name];
  return found?.metadata.type === STRING ? String(found.value) : '';
}

function isPlain(entity: unknown): entity is Dataset {
  return entity instanceof Dataset && [INTEGER, FLOAT, STRING].includes(entity.metadata.type);
}

/** A dataset's values as cells. pandas marks the integers that are times. */
function cellsIn(dataset: Dataset, { file }: Names): (at: number) => InputCell {
  checkCount('readings', dataset.metadata.total_size, { file });
  const values = dataset.value as ArrayLike<unknown>;
  const type = attribute(dataset, 'kind') || attribute(dataset, 'value_type');
  if (!type.startsWith('datetime64')) return (at) => cellOf(values[at]);
  const zone = 'tz' in dataset.attrs ? 'Z' : '';
  return (at) => `${cellOf(datetime64(Number(values[at]), type))}${zone}`;
}

function listIn(group: Group, name: string, names: Names): InputCell[] {
  const dataset = group.get(name);
  if (!isPlain(dataset)) {
    throw new InputError(
      'The labels of this table are nested or pickled, and pickles are never opened.',
      'Give it one level of plain labels, or save it as CSV or Parquet.',
      names,
    );
  }
  const cellAt = cellsIn(dataset, names);
  return Array.from({ length: dataset.shape?.[0] ?? 0 }, (_, at) => cellAt(at));
}

/** A DataFrame as `to_hdf` writes it: labels, and a block of columns for each type. */
function frameTable(group: Group, names: Names, { findings }: ImportContext): Table {
  const [labels, index] = [listIn(group, 'axis0', names), listIn(group, 'axis1', names)];
  const readers = new Map<InputCell, (row: number) => InputCell>();
  for (const key of group.keys().filter((name) => /^block\d+_values$/.test(name))) {
    const [block, items] = [group.get(key), listIn(group, key.replace('values', 'items'), names)];
    if (!isPlain(block)) {
      findings.warn(
        `${names.file} has pickled columns, which are never opened: ${quotedList(items.map(String))}.`,
      );
      continue;
    }
    if (block.metadata.total_size !== index.length * items.length)
      throw new Error('a block does not fit its labels');
    const cellAt = cellsIn(block, names);
    items.forEach((item, at) => readers.set(item, (row) => cellAt(row * items.length + at)));
  }
  const kept = labels.filter((label) => readers.has(label));
  const columns = kept.flatMap((label) => readers.get(label) ?? []);
  const indexName = attribute(group.get('axis1') as Dataset, 'name').replace(/^N\.$/, '');
  const rowAt = (at: number): InputCell[] =>
    at === 0 ? [indexName, ...kept] : [index[at - 1], ...columns.map((read) => read(at - 1))];
  return {
    ...names,
    bytes: 4 * index.length * kept.length,
    headerLine: 1,
    isRagged: true,
    scan: scanOf(index.length + 1, rowAt),
  };
}

function arrayOf(dataset: Dataset, names: Names): NamedArray {
  const shape = dataset.shape ?? [];
  const cellAt = cellsIn(dataset, names);
  const width = dataset.metadata.total_size / shape[0];
  const row = (index: number): InputCell[] =>
    Array.from({ length: width }, (_, at) => cellAt(index * width + at));
  return { names, shape, row, isNumeric: dataset.metadata.type !== STRING };
}

function tablesIn(group: Group, book: string, context: ImportContext, depth = 0): Table[] {
  const namesOf = ({ path }: Group | Dataset): Names => sheetOf(book, path.slice(1));
  const type = attribute(group, 'pandas_type');
  if (type === 'frame') return [frameTable(group, namesOf(group), context)];
  if (type === 'frame_table') {
    throw new InputError(
      'This table was saved with format="table", which keeps its headings in a pickle. Pickles are never opened.',
      'Save it with format="fixed", or as CSV or Parquet.',
      namesOf(group),
    );
  }
  const members = group.keys().map((key) => group.get(key));
  const groups = depth < DEEPEST_GROUP ? members.filter((member) => member instanceof Group) : [];
  const arrays = members.filter(isPlain).map((dataset) => arrayOf(dataset, namesOf(dataset)));
  return [
    ...arrayTables(arrays, context),
    ...groups.flatMap((inner) => tablesIn(inner, book, context, depth + 1)),
  ];
}

/** pandas' fixed format, and plain arrays. */
export const read: ReadFormat = async ({ file }, context) => {
  const library = await h5wasm.ready;
  library.activate_throwing_error_handler();
  const name = randomUUID();
  library.FS.writeFile(name, await wholeOf(file, LIMITS.wholeBytes));
  let opened: InstanceType<typeof h5wasm.File> | undefined;
  try {
    opened = new h5wasm.File(name, 'r');
    if ('_NCProperties' in opened.attrs)
      throw new InputError('This is a NetCDF file.', 'Export the table as CSV.', {
        file: file.name,
      });
    return tablesIn(opened, file.name, context);
  } finally {
    opened?.close();
    library.FS.unlink(name);
  }
};
