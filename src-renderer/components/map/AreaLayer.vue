<script setup lang="ts">
import type { Area } from '../../../src-shared/domain/geography.ts';
import { tracePairs } from '../canvas.ts';
import { AREA_OPACITY } from './symbols.ts';
import { useCanvasLayer } from './use-canvas-layer.ts';

const { area, colour, hollow } = defineProps<{ area: Area; colour?: string; hollow?: boolean }>();

useCanvasLayer('areas', ({ pen, palette, locate }) => {
  pen.strokeStyle = pen.fillStyle = colour ?? palette.accent;
  pen.lineWidth = 2;
  for (const polygon of area) {
    pen.beginPath();
    for (const ring of polygon) {
      tracePairs(pen, ring.flat(), (lon, lat) => locate({ lat, lon }));
      pen.closePath();
    }
    pen.globalAlpha = hollow ? 0 : AREA_OPACITY;
    pen.fill('evenodd');
    pen.globalAlpha = 1;
    pen.stroke();
  }
});
</script>

<template><slot /></template>
