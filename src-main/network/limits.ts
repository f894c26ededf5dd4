import type { Network } from './network.ts';

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

/** A map asks again for each block of cells, and a long series takes a while to read through. */
const signs = new WeakMap<Float32Array, boolean>();

export function hasNegative({ values }: Network): boolean {
  const known = signs.get(values);
  if (known !== undefined) return known;
  let found = false;
  for (let at = 0; at < values.length && !found; at++) found = values[at] < 0;
  signs.set(values, found);
  return found;
}

/** The range of estimates and bounds: as declared, and from 0 where no reading is negative. */
export function limitsOf(network: Network): Bounds {
  const max = network.limits.max ?? Infinity;
  return { min: network.limits.min ?? (max < 0 || hasNegative(network) ? -Infinity : 0), max };
}

/** NaN stays NaN. */
export function clamp(value: number, { min, max }: Bounds): number {
  return value < min ? min : value > max ? max : value;
}
