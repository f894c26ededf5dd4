export const NEIGHBOURS = 10;

/** target × neighbour: the sensors that kriging weighs most, with shares that sum to 1. */
export interface Neighbours {
  readonly sensors: Uint16Array;
  readonly shares: Float32Array;
}

/** Fills `sensors` and `heaviest` with the greatest positive weights of a row, greatest first. */
function findHeaviest(
  weights: Float64Array,
  start: number,
  size: number,
  sensors: Uint16Array,
  heaviest: Float64Array,
): void {
  const last = heaviest.length - 1;
  heaviest.fill(0);
  for (let sensor = 0; sensor < size; sensor++) {
    const weight = weights[start + sensor];
    if (weight <= heaviest[last]) continue;
    let at = last;
    for (; at > 0 && heaviest[at - 1] < weight; at--) {
      heaviest[at] = heaviest[at - 1];
      sensors[at] = sensors[at - 1];
    }
    heaviest[at] = weight;
    sensors[at] = sensor;
  }
}

/** Keeps the shares defined where all weights are equal. */
const LEAST_WEIGHT = 1e-9;

/** A share falls to 0 just as its sensor drops out of the heaviest, so that a map has no seams. */
export function neighboursOf(weights: Float64Array, size: number): Neighbours {
  const targets = weights.length / size;
  const sensors = new Uint16Array(targets * NEIGHBOURS);
  const shares = new Float32Array(sensors.length);
  const [ranked, heaviest] = [new Uint16Array(NEIGHBOURS + 1), new Float64Array(NEIGHBOURS + 1)];
  for (let target = 0; target < targets; target++) {
    findHeaviest(weights, target * size, size, ranked, heaviest);
    const cut = Math.max(0, heaviest[NEIGHBOURS] - LEAST_WEIGHT);
    let total = 0;
    for (let rank = 0; rank < NEIGHBOURS; rank++) total += heaviest[rank] - cut;
    for (let rank = 0; rank < NEIGHBOURS; rank++) {
      sensors[target * NEIGHBOURS + rank] = ranked[rank];
      shares[target * NEIGHBOURS + rank] = (heaviest[rank] - cut) / total;
    }
  }
  return { sensors, shares };
}
