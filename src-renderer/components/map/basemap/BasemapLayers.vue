<script setup lang="ts">
import { onWatcherCleanup, watchEffect } from 'vue';
import { useBasemap } from '../../../stores/basemap.ts';
import { useTheme } from '../../../stores/theme.ts';
import { useMap } from '../map-context.ts';
import { useCanvasLayer } from '../use-canvas-layer.ts';
import { drawCountries } from './countries.ts';
import { drawGraticule } from './graticule.ts';
import { drawOutlines } from './outlines.ts';
import { tileLayer } from './tile-layer.ts';

const { map } = useMap();
const basemap = useBasemap();
const theme = useTheme();

useCanvasLayer('countries', (surface) => {
  drawCountries(surface);
  if (!basemap.tiles) drawGraticule(surface);
});
useCanvasLayer('outlines', (surface) => drawOutlines(surface, basemap.stored.layers));

watchEffect(() => {
  if (!basemap.tiles) return;
  const layer = tileLayer(basemap.tiles, theme.palette).addTo(map);
  onWatcherCleanup(() => layer.remove());
});
</script>

<template><slot /></template>
