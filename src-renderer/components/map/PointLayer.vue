<script setup lang="ts">
import type { Position } from '../../../src-shared/domain/geography.ts';
import { useHitTest, useMap } from './map-context.ts';
import { drawSymbol, USUAL_RADIUS, type MapSymbol } from './symbols.ts';
import { useCanvasLayer } from './use-canvas-layer.ts';

export interface MapPoint extends MapSymbol {
  readonly id: string;
  /** A point without one is left out. */
  readonly position: Position | null;
  /** Lines of plain text. The id unless told. */
  readonly tooltip?: readonly string[];
}

const SLACK_PIXELS = 4;
/** More points than this are drawn smaller, so that they hide less of each other. */
const UNCROWDED_POINTS = 60;
/** The halos of more would hide the map, and take longer to draw than all the rest. */
const MOST_WITH_HALOS = 500;

const { points, onPick } = defineProps<{
  points: readonly MapPoint[];
  /** Without a listener, a click on a point goes on to the map. */
  onPick?: (id: string) => void;
}>();

const { map, toLatLng } = useMap();

useCanvasLayer('points', ({ pen, palette, bounds, locate }) => {
  const inView = points.flatMap(({ position, ...symbol }) =>
    position && bounds.contains(toLatLng(position)) ? { ...symbol, pixel: locate(position) } : [],
  );
  // A silent sensor must not cover the one that took its place.
  inView.sort((a, b) => Number(b.shape === 'cross') - Number(a.shape === 'cross'));
  const crowding = Math.min(1, (UNCROWDED_POINTS / inView.length) ** 0.25);
  const isBare = inView.length > MOST_WITH_HALOS;
  for (const { pixel, shape, colour, radius = USUAL_RADIUS } of inView) {
    const symbol = {
      shape,
      colour,
      isBare,
      radius: Math.max(Math.min(radius, 2), radius * crowding),
    };
    drawSymbol(pen, pixel, symbol, palette);
  }
});

useHitTest('points', (pixel) => {
  let nearest: { point: MapPoint; at: Position; pixels: number } | undefined;
  for (const point of points) {
    if (!point.position) continue;
    const pixels = map.latLngToContainerPoint(toLatLng(point.position)).distanceTo(pixel);
    const reach = Math.min(
      nearest?.pixels ?? Infinity,
      (point.radius ?? USUAL_RADIUS) + SLACK_PIXELS,
    );
    if (pixels <= reach) nearest = { point, at: point.position, pixels };
  }
  if (!nearest) return null;
  const { id, tooltip = [id] } = nearest.point;
  return { tooltip: { lines: tooltip, at: nearest.at }, pick: onPick && (() => onPick(id)) };
});
</script>

<template><slot /></template>
