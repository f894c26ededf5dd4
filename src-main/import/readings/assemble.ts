import { counted } from '../../../src-shared/presentation/words.ts';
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

/** The matrix of step × sensor. Readings that share a cell are averaged, or added up if the user says so. */
export function assemble(
  collected: Collected,
  { time, stepOf, isResampled }: StampPlacement,
  { columnOf, width }: { columnOf: readonly number[]; width: number },
  context: ImportContext,
): Float32Array {
  const { settings, findings } = context;
  const matrix = new Float32Array(time.timesMs.length * width).fill(NaN);
  const columns = collected.groups.map((sensors) =>
    Int32Array.from(sensors, (sensor) => columnOf[sensor]),
  );
  const isSum = settings.combine === 'sum';
  const { values } = collected;
  /** How many more than one reading each cell has had. Most imports never need it. */
  let extras: Uint32Array | undefined;
  let [readings, shared, conflicting] = [0, 0, 0];
  collected.forEachRecord((stamp, group, firstValue) => {
    if (stepOf[stamp] < 0) return;
    const rowStart = stepOf[stamp] * width;
    const own = columns[group];
    for (let at = 0; at < own.length; at++) {
      const value = values.get(firstValue + at);
      if (Number.isNaN(value)) continue;
      readings++;
      const cell = rowStart + own[at];
      if (Number.isNaN(matrix[cell])) matrix[cell] = value;
      else {
        if (matrix[cell] !== value) conflicting++;
        extras ??= new Uint32Array(matrix.length);
        matrix[cell] += isSum ? value : (value - matrix[cell]) / (++extras[cell] + 1);
        shared++;
      }
    }
  });
  findings.count(isResampled || isSum ? 'resampled' : 'repeated', shared);
  if (!isResampled) checkConflicts(conflicting, readings, context);
  return matrix;
}
