/** Products with one vector, which would gain less from a kernel than its copies cost. */

/** The product of `length` values of `a` from `aStart` with those of `b` from `bStart`. */
export function dot(
  a: Float64Array,
  aStart: number,
  b: Float64Array,
  bStart: number,
  length: number,
): number {
  // Two sums, so that one addition need not wait for the last.
  let even = 0;
  let odd = 0;
  let at = 1;
  for (; at < length; at += 2) {
    even += a[aStart + at - 1] * b[bStart + at - 1];
    odd += a[aStart + at] * b[bStart + at];
  }
  return at === length ? even + odd + a[aStart + at - 1] * b[bStart + at - 1] : even + odd;
}

/** Writes a rows × `width` matrix times a vector into `product`, which has one value a row. */
export function multiply(
  matrix: Float64Array,
  width: number,
  vector: Float64Array,
  product: Float64Array,
): void {
  const last = product.length - 1;
  // Four rows share each load of the vector. Past the end, the last row is repeated.
  for (let row = 0; row <= last; row += 4) {
    const second = Math.min(row + 1, last);
    const third = Math.min(row + 2, last);
    const fourth = Math.min(row + 3, last);
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let column = 0; column < width; column++) {
      const value = vector[column];
      a += matrix[row * width + column] * value;
      b += matrix[second * width + column] * value;
      c += matrix[third * width + column] * value;
      d += matrix[fourth * width + column] * value;
    }
    product[row] = a;
    product[second] = b;
    product[third] = c;
    product[fourth] = d;
  }
}

/** Of a matrix that is `width` wide. */
export function transposed(matrix: Float64Array, width: number): Float64Array {
  const rows = matrix.length / width;
  return matrix.map((_, at) => matrix[(at % rows) * width + Math.floor(at / rows)]);
}

/** The logarithm of a positive definite matrix's determinant, by Cholesky's method. */
export function logDeterminant(matrix: Float64Array): number {
  const [size, lower] = [Math.sqrt(matrix.length), matrix.slice()];
  let total = 0;
  for (let row = 0, own = 0; row < size; row++, own += size) {
    for (let column = 0, other = 0; column < row; column++, other += size)
      lower[own + column] =
        (lower[own + column] - dot(lower, own, lower, other, column)) / lower[other + column];
    const pivot = lower[own + row] - dot(lower, own, lower, own, row);
    lower[own + row] = Math.sqrt(pivot);
    total += Math.log(pivot);
  }
  return total;
}
