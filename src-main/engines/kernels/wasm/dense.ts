/** Kriging's kernels, on row-major matrices. The other end is dense.cc. */

import { callKernel, type ArrayArgument } from './call.ts';

/** A call takes rows up to about this many values, so that its copies stay in the cache. */
const VALUES_AT_ONCE = 2 ** 16;
const FEWEST_ROWS_AT_ONCE = 64;

const read = (items: Float64Array): ArrayArgument => ({ items, use: 'read' });

/** Runs a kernel that turns each row of `left` into one of `columns` values. */
function byRows(
  name: 'product' | 'matern',
  left: Float64Array,
  [depth, columns]: readonly [number, number],
  rest: readonly (number | ArrayArgument)[],
): Float64Array {
  const rows = left.length / depth;
  const out = new Float64Array(rows * columns);
  const atOnce = Math.max(FEWEST_ROWS_AT_ONCE, Math.floor(VALUES_AT_ONCE / columns));
  for (let start = 0; start * columns < out.length; start += atOnce) {
    const end = Math.min(rows, start + atOnce);
    const items = out.subarray(start * columns, end * columns);
    const some = read(left.subarray(start * depth, end * depth));
    callKernel(name, [end - start, columns, some, ...rest, { items, use: 'written' }]);
  }
  return out;
}

/** rows × columns, from rows × `depth` and `depth` × columns. */
export function product(left: Float64Array, right: Float64Array, depth: number): Float64Array {
  return byRows('product', left, [depth, right.length / depth], [depth, read(right)]);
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
  return byRows('matern', from, [3, to.length / 3], [read(to), variance, rangeKm, smoothness]);
}
