import type { ImportSettings } from '../../../src-shared/domain/import-settings.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import type { ReadingWalk } from '../../network/raw-readings.ts';
import type { ImportContext } from '../context.ts';
import { SettingNeeded } from '../faults.ts';
import type { StampPlacement } from '../times/placement.ts';
import type { Collected } from './collected.ts';

/** Two instruments at every site make half of the readings conflict. More means a column was missed. */
function checkConflicts(
  conflicting: number,
  readings: number,
  { settings, findings }: ImportContext,
): void {
  if (settings.combine !== undefined || conflicting <= 0.2 * readings) return;
  const cause = `${counted(conflicting, 'reading')} of ${readings.toLocaleString('en-US')} differ from another of the same sensor and time.`;
  const check = 'Check --id-column, --time-columns and --variable-column';
  if (conflicting <= Math.max(10, 0.55 * readings))
    return findings.warn(`${cause} They were averaged. ${check}.`);
  throw new SettingNeeded(cause, `${check}, or merge them with --combine mean or sum.`, {
    setting: 'combine',
    at: settings.readings && { file: settings.readings[0] },
  });
}

/** Where in a step the readings of the sensors that were found belong. −1 leaves one out. */
export interface Columns {
  readonly width: number;
  readonly columnOf: readonly number[];
  /** By the column of a station that has moved: the column of its site at a stamp. */
  readonly routes: readonly (((stamp: number) => number) | undefined)[];
}

/** The readings that are not gaps, in the order of the files, each with its cell of step × sensor. */
export function walkOf(
  collected: Collected,
  { stepOf, instantsMs, spanMs }: StampPlacement,
  { columnOf, routes, width }: Columns,
): ReadingWalk {
  const columns = collected.groups.map((sensors) =>
    Int32Array.from(sensors, (sensor) => columnOf[sensor]),
  );
  const { values } = collected;
  return (visit) =>
    collected.forEachRecord((stamp, group, firstValue) => {
      if (stepOf[stamp] < 0) return;
      const [rowStart, own] = [stepOf[stamp] * width, columns[group]];
      for (let at = 0; at < own.length; at++) {
        const value = values.get(firstValue + at);
        if (Number.isNaN(value) || own[at] < 0) continue;
        const column = routes[own[at]]?.(stamp) ?? own[at];
        if (column >= 0) visit(rowStart + column, instantsMs[stamp], value, spanMs ?? 0);
      }
    });
}

/** Fills empty cells. Readings that share one are averaged, or added up if the user says so. */
export function combineInto(
  matrix: Float32Array,
  walk: ReadingWalk,
  combine: ImportSettings['combine'],
): { readings: number; shared: number; conflicting: number } {
  const isSum = combine === 'sum';
  const counts = { readings: 0, shared: 0, conflicting: 0 };
  /** How many more than one reading each cell has had. Most imports never need it. */
  let extras: Uint32Array | undefined;
  walk((cell, _, value) => {
    counts.readings++;
    if (Number.isNaN(matrix[cell])) matrix[cell] = value;
    else {
      if (matrix[cell] !== value) counts.conflicting++;
      extras ??= new Uint32Array(matrix.length);
      matrix[cell] += isSum ? value : (value - matrix[cell]) / (++extras[cell] + 1);
      counts.shared++;
    }
  });
  return counts;
}

/** The matrix of step × sensor. */
export function assemble(
  walk: ReadingWalk,
  { time, isResampled }: StampPlacement,
  width: number,
  context: ImportContext,
): Float32Array {
  const { settings, findings } = context;
  const matrix = new Float32Array(time.timesMs.length * width).fill(NaN);
  const { readings, shared, conflicting } = combineInto(matrix, walk, settings.combine);
  findings.count(isResampled || settings.combine === 'sum' ? 'resampled' : 'repeated', shared);
  if (!isResampled) checkConflicts(conflicting, readings, context);
  return matrix;
}
