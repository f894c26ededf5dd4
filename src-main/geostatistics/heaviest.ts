export const NEIGHBOURS = 10;

/** target × neighbour: the sensors that kriging weighs most, with shares that sum to 1. */
export interface Neighbours {
  readonly sensors: Uint16Array;
  readonly shares: Float32Array;
}

/** Keeps the shares defined where all weights are equal. */
const LEAST_WEIGHT = 1e-9;

/** Sorts the heaviest few to the front. A map's next cell ranks them much as the last one did. */
function rankAgain(ranked: Uint16Array, weights: Float64Array, start: number): void {
  let lightest = Infinity;
  for (let next = 0; next < ranked.length; next++) {
    const sensor = ranked[next];
    const weight = weights[start + sensor];
    if (next > NEIGHBOURS && weight <= lightest) continue;
    const last = Math.min(next, NEIGHBOURS);
    let at = last;
    ranked[next] = ranked[at];
    for (; at > 0 && weights[start + ranked[at - 1]] < weight; at--) ranked[at] = ranked[at - 1];
    ranked[at] = sensor;
    lightest = weights[start + ranked[last]];
  }
}

/** A share falls to 0 just as its sensor drops out of the heaviest, so that a map has no seams. */
export function neighboursOf(weights: Float64Array, size: number): Neighbours {
  const sensors = new Uint16Array((weights.length / size) * NEIGHBOURS);
  const shares = new Float32Array(sensors.length);
  const ranked = new Uint16Array(size).map((_, sensor) => sensor);
  const kept = Math.min(size, NEIGHBOURS);
  for (let start = 0, to = 0; start < weights.length; start += size, to += NEIGHBOURS) {
    rankAgain(ranked, weights, start);
    const cut = size > kept ? Math.max(0, weights[start + ranked[kept]] - LEAST_WEIGHT) : 0;
    let total = 0;
    for (let rank = 0; rank < kept; rank++) {
      sensors[to + rank] = ranked[rank];
      total += shares[to + rank] = Math.max(0, weights[start + ranked[rank]] - cut);
    }
    for (let rank = 0; rank < kept; rank++) shares[to + rank] /= total;
  }
  return { sensors, shares };
}
