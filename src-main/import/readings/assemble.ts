import type { ImportContext } from '../context.ts';
import type { Placement } from '../times/placement.ts';

import type { Collected } from './collected.ts';

/** The matrix of step × sensor. Readings that share a cell are averaged, or summed if resampled so. */
export function assemble(
  collected: Collected,
  { time, stepOf, isResampled }: Placement,
  { columnOf, width }: { columnOf: readonly number[]; width: number },
  { settings, findings }: ImportContext,
): Float32Array {
  const matrix = new Float32Array(time.timesMs.length * width).fill(NaN);
  const columns = collected.groups.map((sensors) =>
    Int32Array.from(sensors, (sensor) => columnOf[sensor]),
  );
  const isSum = isResampled && settings.combine === 'sum';
  const { values } = collected;
  /** How many more than one reading each cell has had. Most imports never need it. */
  let extras: Uint32Array | undefined;
  let shared = 0;
  collected.forEachRecord((stamp, group, firstValue) => {
    if (stepOf[stamp] < 0) return;
    const rowStart = stepOf[stamp] * width;
    const own = columns[group];
    for (let at = 0; at < own.length; at++) {
      const value = values.get(firstValue + at);
      if (Number.isNaN(value)) continue;
      const cell = rowStart + own[at];
      if (Number.isNaN(matrix[cell])) matrix[cell] = value;
      else {
        extras ??= new Uint32Array(matrix.length);
        matrix[cell] += isSum ? value : (value - matrix[cell]) / (++extras[cell] + 1);
        shared++;
      }
    }
  });
  findings.count(isResampled ? 'resampled' : 'repeated', shared);
  if (!isResampled && shared > values.length / 5) {
    findings.warn(
      'Many readings share their sensor and time with another, and were averaged. Check --id-column, --time-columns and --variable-column.',
    );
  }
  return matrix;
}
