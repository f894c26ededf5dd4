/** Dense algebra on row-major arrays. Only the first `size` × `size` values of a matrix are read. */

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

/** Overwrites a positive definite matrix's lower triangle with L, where L·Lᵀ is the matrix. */
export function cholesky(matrix: Float64Array, size: number): Float64Array {
  for (let row = 0; row < size; row++) {
    const start = row * size;
    for (let column = 0; column < row; column++) {
      const rest = matrix[start + column] - dot(matrix, start, matrix, column * size, column);
      matrix[start + column] = rest / matrix[column * size + column];
    }
    const pivot = matrix[start + row] - dot(matrix, start, matrix, start, row);
    if (!(pivot > 0)) throw new RangeError('The matrix is not positive definite.');
    matrix[start + row] = Math.sqrt(pivot);
  }
  return matrix;
}

/** Overwrites `vector` with L⁻¹·vector. */
export function solveLower(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let row = 0; row < size; row++) {
    vector[row] =
      (vector[row] - dot(factor, row * size, vector, 0, row)) / factor[row * size + row];
  }
}

/** Overwrites `vector` with L⁻ᵀ·vector. After `solveLower`, that solves the whole system. */
export function solveUpper(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let row = size - 1; row >= 0; row--) {
    const value = (vector[row] /= factor[row * size + row]);
    for (let column = 0; column < row; column++) {
      vector[column] -= factor[row * size + column] * value;
    }
  }
}

/** The inverse of a positive definite matrix, which is left as it is. */
export function invert(matrix: Float64Array, size: number): Float64Array {
  const factor = cholesky(matrix.slice(0, size * size), size);
  // L⁻ᵀ, whose row r starts at column r.
  const upper = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = row; column < size; column++) {
      const known = dot(factor, column * size + row, upper, row * size + row, column - row);
      upper[row * size + column] =
        (Number(column === row) - known) / factor[column * size + column];
    }
  }
  const inverse = factor;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const value = dot(upper, row * size + row, upper, column * size + row, size - row);
      inverse[row * size + column] = inverse[column * size + row] = value;
    }
  }
  return inverse;
}
