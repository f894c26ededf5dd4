/** Summaries of lists of numbers. Each gives NaN for an empty list. */

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: ArrayLike<number> & Iterable<number>): number {
  return sum(values) / values.length;
}

/** Of the values that are not NaN. */
export function meanOfKnown(values: Float32Array): number {
  let total = 0;
  let count = 0;
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    total += values[at];
    count++;
  }
  return total / count;
}

/** Of the values that are not NaN, down some tables that are `width` wide. */
export function columnMeans(tables: Iterable<Float32Array>, width: number): Float32Array {
  const [totals, counts] = [new Float64Array(width), new Uint32Array(width)];
  for (const values of tables) {
    for (let start = 0; start < values.length; start += width) {
      for (let column = 0; column < width; column++) {
        if (Number.isNaN(values[start + column])) continue;
        totals[column] += values[start + column];
        counts[column]++;
      }
    }
  }
  return Float32Array.from(totals, (total, column) => total / counts[column]);
}

/** The deviation of the values themselves, or with `lost = 1` that of the population sampled. */
export function deviation(values: ArrayLike<number> & Iterable<number>, lost: 0 | 1 = 0): number {
  const centre = mean(values);
  let squares = 0;
  for (const value of values) squares += (value - centre) ** 2;
  return values.length > lost ? Math.sqrt(squares / (values.length - lost)) : NaN;
}

export function skewness(values: ArrayLike<number> & Iterable<number>): number {
  const [centre, spread] = [mean(values), deviation(values)];
  return mean(Array.from(values, (value) => ((value - centre) / spread) ** 3));
}

/** Interpolates between the two nearest of the ascending values. */
export function quantileOfSorted(sorted: ArrayLike<number>, share: number): number {
  const at = share * (sorted.length - 1);
  const below = Math.floor(at);
  return sorted[below] + (at - below) * (sorted[Math.ceil(at)] - sorted[below]);
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return quantileOfSorted(Float64Array.from(values).sort(), share);
}

/** The standard normal's, by Tukey's lambda distribution: within 0.01 from 0.5% to 99.5%. */
export function normalQuantile(share: number): number {
  return 4.91 * (share ** 0.14 - (1 - share) ** 0.14);
}

/** 0, 1, …, count − 1. */
export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
