import { InputError } from '../../../src-shared/domain/errors.ts';
import { indices } from '../../numerics/statistics.ts';
import type { ImportContext } from '../context.ts';
import { SettingNeeded } from '../faults.ts';
import { checkCount } from '../limits.ts';
import { scanOf, type InputCell, type Table } from './table.ts';

/** An array of an npz or HDF5 file. */
export interface NamedArray {
  readonly names: Pick<Table, 'file' | 'book' | 'sheet'>;
  readonly shape: readonly number[];
  readonly isNumeric: boolean;
  /** All values at this index of the first axis, the last axis running fastest. */
  row(index: number): ArrayLike<InputCell>;
}

/** Of steps × sensors × variables, the variable that `--variable` numbers. */
function channelOf({ shape, names }: NamedArray, { settings, findings }: ImportContext): number {
  const choices = indices(Math.min(1000, shape[2] ?? 1)).map(String);
  if (choices.length === 1) return 0;
  findings.variables = choices;
  if (choices.includes(settings.variable ?? '')) return Number(settings.variable);
  throw new SettingNeeded(
    `The array is ${shape.join(' × ')}: steps, sensors and ${shape[2]} variables.`,
    `Choose one by its number with --variable: ${choices.slice(0, 20).join(', ')}.`,
    { setting: 'variable', choices, at: { file: names.file } },
  );
}

const listOf = (array: NamedArray | undefined): InputCell[] | undefined =>
  array && indices(array.shape[0]).map((at) => array.row(at)[0]);

function tableOf(array: NamedArray, lists: readonly NamedArray[], context: ImportContext): Table {
  const [height, width = 1, depth = 1] = array.shape;
  const at = { file: array.names.file };
  if (array.shape.length > 3) {
    throw new InputError(
      `The array is ${array.shape.join(' × ')}, which may be windows cut for training.`,
      'Give the series itself, as steps × sensors.',
      at,
    );
  }
  checkCount('readings', height * width, at);
  checkCount('sensors', width, at);
  const beside = (length: number, name: RegExp): InputCell[] | undefined =>
    listOf(lists.find(({ shape, names }) => shape[0] === length && name.test(names.sheet ?? '')));
  const [times, ids] = [
    beside(height, /time|date|index|stamp/i),
    beside(width, /ids?$|sensor|station|node|column/i),
  ];
  const hasHeader = Boolean(times ?? ids);
  const headings = [...(times ? ['time'] : []), ...(ids ?? indices(width))];
  return {
    ...array.names,
    bytes: 4 * height * width,
    isRagged: true,
    headerLine: Number(hasHeader),
    scan(visit, onShare) {
      const channel = channelOf(array, context);
      const rowAt = (index: number): ArrayLike<InputCell> => {
        const all = array.row(index);
        const cells =
          depth === 1
            ? all
            : Array.from({ length: width }, (_, column) => all[column * depth + channel]);
        return times ? [times[index], ...Array.from(cells)] : cells;
      };
      return scanOf(height + Number(hasHeader), (index) =>
        hasHeader && index === 0 ? headings : rowAt(index - Number(hasHeader)),
      )(visit, onShare);
    },
  };
}

/** Each matrix is a table of steps × sensors. Lists of times and ids beside it label its rows and columns. */
export function arrayTables(arrays: readonly NamedArray[], context: ImportContext): Table[] {
  const filled = arrays.filter(({ shape }) => shape.length > 0 && !shape.includes(0));
  const lists = filled.filter(({ shape }) => shape.length === 1);
  const matrices = filled.filter(({ shape, isNumeric }) => shape.length > 1 && isNumeric);
  return (matrices.length > 0 ? matrices : lists.slice(0, 1)).map((array) =>
    tableOf(array, matrices.length > 0 ? lists : [], context),
  );
}

const TICKS_IN_MS: Partial<Record<string, number>> = {
  ns: 1e6,
  us: 1e3,
  ms: 1,
  s: 1e-3,
  m: 1 / 6e4,
  h: 1 / 3.6e6,
  D: 1 / 8.64e7,
};

/** NumPy's `datetime64`, whose unit is in its type's name. */
export function datetime64(ticks: number, type: string): Date {
  return new Date(Math.round(ticks / (TICKS_IN_MS[/\[(\w+)\]/.exec(type)?.[1] ?? 'ns'] ?? NaN)));
}
