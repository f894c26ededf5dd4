/** Kriging's kernels, on row-major matrices. The other end is dense.cc. */

import { availableParallelism } from 'node:os';
import { callKernel, type ArrayArgument } from './call.ts';

/** A call takes rows up to about this many values, so that its copies stay in the cache. */
const VALUES_AT_ONCE = 2 ** 16;
const FEWEST_ROWS_AT_ONCE = 64;
const MOST_THREADS = Math.min(4, Number(process.env.T ?? availableParallelism()));
/** Below this many multiplications for each thread, waking one costs more than it saves. */
const WORK_FOR_A_THREAD = 1e6;
/** As many multiplications take as long as one covariance. */
const MATERN_WORK = 25;

const read = (items: Float64Array): ArrayArgument => ({ items, use: 'read' });

/** Runs a kernel that turns each row of `left` into one of `columns` values. */
function byRows(
  name: 'product' | 'matern',
  left: Float64Array,
  [depth, columns, workForAValue]: readonly number[],
  argumentsFor: (rows: ArrayArgument) => (number | ArrayArgument)[],
): Float64Array {
  const rows = left.length / depth;
  const out = new Float64Array(rows * columns);
  const atOnce = Math.max(FEWEST_ROWS_AT_ONCE, Math.floor(VALUES_AT_ONCE / columns));
  for (let start = 0; start * columns < out.length; start += atOnce) {
    const end = Math.min(rows, start + atOnce);
    const items = out.subarray(start * columns, end * columns);
    const worthwhile = Math.floor((items.length * workForAValue) / WORK_FOR_A_THREAD);
    const threads = Math.max(1, Math.min(MOST_THREADS, worthwhile));
    const given = argumentsFor(read(left.subarray(start * depth, end * depth)));
    callKernel(name, [threads, end - start, columns, ...given, { items, use: 'written' }]);
  }
  return out;
}

/** rows × columns, from rows × `depth` and `depth` × columns. */
export function product(left: Float64Array, right: Float64Array, depth: number): Float64Array {
  const sizes = [depth, right.length / depth, depth];
  return byRows('product', left, sizes, (rows) => [depth, rows, read(right)]);
}

/** The inverse of a positive definite matrix, which is left as it is. */
export function invert(matrix: Float64Array): Float64Array {
  const inverse = matrix.slice();
  const isInverted = callKernel('invert', [
    Math.sqrt(matrix.length),
    { items: inverse, use: 'changed' },
    { items: inverse, use: 'scratch' },
  ]);
  if (!isInverted) throw new RangeError('The matrix is not positive definite.');
  return inverse;
}

/** from × to, of points × 3: `variance · (1 + smoothness · h) · exp(−h)` at h ranges apart, or 0 for NaN. */
export function matern(
  from: Float64Array,
  to: Float64Array,
  { variance, rangeKm, smoothness }: Record<'variance' | 'rangeKm' | 'smoothness', number>,
): Float64Array {
  const rest = [read(to), variance, rangeKm, smoothness];
  return byRows('matern', from, [3, to.length / 3, MATERN_WORK], (rows) => [rows, ...rest]);
}
