import { z } from 'zod';
import type { Position } from './geography.ts';

/**
 * Plain metres are laid on the globe along the equator, where a degree is as long one way as the
 * other, so that every method can work in degrees. This is the x and y that lie at 0°, 0°.
 */
export const localFrameSchema = z.object({ x: z.number(), y: z.number() });
export type LocalFrame = z.infer<typeof localFrameSchema>;

export const LOCAL_METRES_PER_DEGREE = (6_371_008.8 * Math.PI) / 180;

export function localPosition(frame: LocalFrame, x: number, y: number): Position {
  return {
    lat: (y - frame.y) / LOCAL_METRES_PER_DEGREE,
    lon: (x - frame.x) / LOCAL_METRES_PER_DEGREE,
  };
}

/** To the millimetre. */
export function localMetres(frame: LocalFrame, { lat, lon }: Position): { x: number; y: number } {
  const metres = (origin: number, degrees: number): number =>
    Number((origin + degrees * LOCAL_METRES_PER_DEGREE).toFixed(3));
  return { x: metres(frame.x, lon), y: metres(frame.y, lat) };
}

/** Whether settings ask for plain metres. */
export const isLocal = ({ crs }: { readonly crs?: string }): boolean =>
  crs?.trim().toLowerCase() === 'local';
