import type { Network } from './network.ts';

/** The range of estimates and bounds: as declared, and from 0 where no reading is negative. */
export function limitsOf({ limits, values }: Network): { min: number; max: number } {
  const floor = (): number => (values.some((value) => value < 0) ? -Infinity : 0);
  return { min: limits.min ?? floor(), max: limits.max ?? Infinity };
}
