import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { openBackend } from '../../src-main/engines/backends.ts';
import { lendKernelProduct } from '../../src-main/engines/tfjs/kernel-product.ts';
import { tf } from '../../src-main/engines/tfjs/tf.ts';
import { indices, sum } from '../../src-main/numerics/statistics.ts';
import { kernelOptions, KERNELS } from './support.ts';

beforeAll(() => openBackend('wasm', 2));

/** Small whole numbers, whose products and sums are exact. */
const counting = (shape, dtype = 'float32') =>
  tf.tensor(
    indices(tf.util.sizeFromShape(shape)).map((at) => ((at * 7) % 11) - 5),
    shape,
    dtype,
  );
const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const length = (max) => fc.integer({ min: 1, max });

test.each(KERNELS)(
  'the product that %s lends multiplies stacks of any size, transposed or repeated',
  (name) => {
    lendKernelProduct({ ...kernelOptions(name), threads: 2 });
    const sizes = [
      fc.constantFrom(1, 5, 13, 200),
      fc.constantFrom(1, 7, 140),
      fc.constantFrom(1, 16, 70),
    ];
    const flags = [fc.boolean(), fc.boolean(), fc.constantFrom([1, 1], [2, 2], [1, 2], [2, 1])];
    fc.assert(
      fc.property(...sizes, ...flags, (rows, depth, columns, transposeA, transposeB, stacks) =>
        tf.tidy(() => {
          const a = counting([stacks[0], ...(transposeA ? [depth, rows] : [rows, depth])]);
          const b = counting([stacks[1], ...(transposeB ? [columns, depth] : [depth, columns])]);
          const lefts = a.arraySync().map((matrix) => (transposeA ? transposed(matrix) : matrix));
          const rights = b.arraySync().map((matrix) => (transposeB ? matrix : transposed(matrix)));
          const wanted = indices(Math.max(...stacks)).map((at) =>
            lefts[at % stacks[0]].map((row) =>
              rights[at % stacks[1]].map((column) => sum(row.map((value, k) => value * column[k]))),
            ),
          );
          expect(JSON.stringify(tf.matMul(a, b, transposeA, transposeB).arraySync())).toBe(
            JSON.stringify(wanted),
          );
        }),
      ),
      { seed: 1, numRuns: 30 },
    );
  },
);

const cut = (nested, [[start, size], ...rest]) =>
  nested.slice(start, start + size).map((item) => (rest.length > 0 ? cut(item, rest) : item));

test('slices, splits and unstacking take the right cells and leak nothing', () => {
  const axis = fc.tuple(fc.nat(2), length(3), fc.nat(2));
  const tensors = tf.memory().numTensors;
  const buffers = tf.backend().numDataIds();
  fc.assert(
    fc.property(
      fc.array(axis, { minLength: 1, maxLength: 5 }),
      fc.nat(),
      fc.constantFrom('float32', 'int32', 'bool'),
      (axes, pick, dtype) =>
        tf.tidy(() => {
          const whole = tf.clone(counting(axes.map(sum), dtype));
          const block = tf.slice(whole, ...transposed(axes).slice(0, 2));
          expect(block.arraySync()).toEqual(cut(whole.arraySync(), axes));
          const along = pick % axes.length;
          const pieces = tf.split(whole, axes[along].filter(Boolean), along);
          expect(tf.concat(pieces, along).arraySync()).toEqual(whole.arraySync());
          expect(tf.stack(tf.unstack(whole, along - axes.length), along).arraySync()).toEqual(
            whole.arraySync(),
          );
        }),
    ),
    { seed: 1, numRuns: 100 },
  );
  expect([tf.memory().numTensors, tf.backend().numDataIds()]).toEqual([tensors, buffers]);
});
