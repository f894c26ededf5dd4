import { indices } from '../numerics/statistics.ts';

/** Sensors that are kriged together. */
export interface Neighbourhood {
  /** Columns of the network, from the middle outwards. */
  readonly sensors: Uint32Array;
  /** So many of the first have this as their home: it serves the targets nearest to them. */
  readonly residents: number;
  /** So many of the first have neighbours on every side, so that their errors are typical. */
  readonly inner: number;
}

/** Up to this many sensors are one neighbourhood, and kriging is exact. */
const MOST_TOGETHER = 160;
const [MEMBERS, INNER] = [96, 32];

function highestFirst(scores: Float64Array): number[] {
  return indices(scores.length).sort((a, b) => scores[b] - scores[a] || a - b);
}

/**
 * Cuts a large network into overlapping neighbourhoods, given its sensor × sensor covariance.
 * Near sensors screen far ones, so little is lost, and a step's cost grows only with the count.
 */
export function neighbourhoodsOf(covariance: Float64Array, count: number): Neighbourhood[] {
  if (count <= MOST_TOGETHER) {
    return [{ sensors: Uint32Array.from(indices(count)), residents: count, inner: count }];
  }
  const rowOf = (sensor: number): Float64Array =>
    covariance.subarray(sensor * count, (sensor + 1) * count);
  const isHoused = new Uint8Array(count);
  return indices(count).flatMap((seed) => {
    if (isHoused[seed]) return [];
    const residents = highestFirst(rowOf(seed))
      .slice(0, INNER)
      .filter((sensor) => !isHoused[sensor]);
    const closeness = new Float64Array(count);
    for (const resident of residents) {
      isHoused[resident] = 1;
      rowOf(resident).forEach((value, other) => {
        closeness[other] = Math.max(closeness[other], value);
      });
    }
    const members = [...new Set([...residents, ...highestFirst(closeness)])].slice(0, MEMBERS);
    return [{ sensors: Uint32Array.from(members), residents: residents.length, inner: INNER }];
  });
}

/** The rows and columns of a `count` × `count` matrix that belong to some sensors. */
export function blockOf(matrix: Float64Array, count: number, sensors: Uint32Array): Float64Array {
  const block = new Float64Array(sensors.length ** 2);
  let at = 0;
  for (const row of sensors)
    for (const column of sensors) block[at++] = matrix[row * count + column];
  return block;
}
