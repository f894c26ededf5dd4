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
}
