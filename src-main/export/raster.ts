import { LOCAL_METRES_PER_DEGREE, type LocalFrame } from '../../src-shared/domain/local-frame.ts';
import type { Grid } from '../../src-shared/domain/raster.ts';

export interface Band {
  readonly name: string;
  readonly unit: string;
  /** row × column; NaN is empty. */
  readonly values: Float32Array;
}

export interface Raster {
  readonly grid: Grid;
  readonly bands: readonly Band[];
  /** What a reader needs to interpret the bands: the variable, the period, the method. */
  readonly about: Readonly<Record<string, string | number>>;
  /** With it, the raster is written in those metres. */
  readonly localFrame?: LocalFrame;
}

/** The north-west corner and the size of a cell, as they are written: in degrees or in metres. */
export function placementOf({
  grid,
  localFrame,
}: Raster): Record<'x' | 'y' | 'width' | 'height', number> {
  const { west, north, cellWidthDegrees: width, cellHeightDegrees: height } = grid;
  if (!localFrame) return { x: west, y: north, width, height };
  const metres = (degrees: number): number =>
    Number((degrees * LOCAL_METRES_PER_DEGREE).toPrecision(12));
  return {
    x: localFrame.x + metres(west),
    y: localFrame.y + metres(north),
    width: metres(width),
    height: metres(height),
  };
}
