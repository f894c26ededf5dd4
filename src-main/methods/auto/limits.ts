import type { Network } from '../../network/network.ts';

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

const signs = new WeakMap<Float32Array, boolean>();

function hasNegative(values: Float32Array): boolean {
  let found = signs.get(values) ?? false;
  if (!signs.has(values))
    for (let at = 0; at < values.length && !found; at++) found = values[at] < 0;
  signs.set(values, found);
  return found;
}

/** The declared limits, and 0 as the lower one where none is declared and no reading is negative. */
export function boundsOf({ limits, values }: Network): Bounds {
  return { min: limits.min ?? (hasNegative(values) ? -Infinity : 0), max: limits.max ?? Infinity };
}

/** NaN stays NaN. */
export function clamp(value: number, { min, max }: Bounds): number {
  return value < min ? min : value > max ? max : value;
}
