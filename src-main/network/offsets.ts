/**
 * Takes from each column of a step × sensor table its usual departure from the steps' means, in
 * place, and returns those offsets. They are learned on the first so many steps.
 */
export function removeOffsets(
  readings: Float32Array,
  width: number,
  steps: number = readings.length / width,
): Float64Array {
  const [totals, counts] = [new Float64Array(width), new Float64Array(width)];
  for (let start = 0; start < steps * width; start += width) {
    let total = 0;
    let reporting = 0;
    for (let at = start; at < start + width; at++) {
      if (Number.isNaN(readings[at])) continue;
      total += readings[at];
      reporting++;
    }
    for (let column = 0; column < width; column++) {
      if (Number.isNaN(readings[start + column])) continue;
      totals[column] += readings[start + column] - total / reporting;
      counts[column]++;
    }
  }
  const offsets = totals.map((total, column) => total / counts[column] || 0);
  for (let start = 0; start < readings.length; start += width)
    for (let column = 0; column < width; column++) readings[start + column] -= offsets[column];
  return offsets;
}
