<script setup lang="ts">
import {
  paint,
  type ColourScale,
  type ValueRange,
} from '../../../src-shared/presentation/colours.ts';
import { cellAt, type Grid } from '../../../src-shared/domain/raster.ts';
import { drawHatching, drawRaster } from './draw-raster.ts';
import { useHitTest } from './map-context.ts';
import { useCanvasLayer } from './use-canvas-layer.ts';

/** Lets the basemap show through. */
const OPACITY = 0.85;

const { grid, values, scale, range, hatched, describe } = defineProps<{
  grid: Grid;
  values: Float32Array;
  scale: ColourScale;
  range: ValueRange;
  /** 1 for each cell to hatch. */
  hatched?: Float32Array;
  /** The lines of a cell's tooltip. */
  describe?: (cell: number) => readonly string[];
}>();

useCanvasLayer('raster', (surface) => {
  surface.pen.globalAlpha = OPACITY;
  drawRaster(surface, grid, paint(values, scale, range));
  if (hatched) drawHatching(surface, grid, hatched);
});

useHitTest('raster', (_pixel, at) => {
  const cell = cellAt(grid, at);
  if (!describe || cell === null || Number.isNaN(values[cell])) return null;
  return { tooltip: { lines: describe(cell), at } };
});
</script>

<template><slot /></template>
