<script setup lang="ts">
import { computed } from 'vue';
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { RoadDrawing } from '../../../src-shared/domain/roads.ts';
import {
  paint,
  type ColourScale,
  type ValueRange,
} from '../../../src-shared/presentation/colours.ts';
import { siteLabel } from '../../../src-shared/presentation/words.ts';
import { longitudeNear } from './framing.ts';
import { useHitTest, useMap } from './map-context.ts';
import { paintRoads, type RoadPixels, roadPixelsOf, stretchNear } from './road-pixels.ts';
import { type Surface, useCanvasLayer } from './use-canvas-layer.ts';

/** A grey that shows on the light map and on the dark. */
const PLAIN = [138, 148, 160];
const SLACK_PIXELS = 5;

const { drawing, layer, extrapolated, describe, onPick } = defineProps<{
  drawing: RoadDrawing;
  /** A value for each stretch. Without one the roads are grey. */
  layer?: { values: Float32Array; scale: ColourScale; range: ValueRange } | null;
  /** 1 for each stretch to draw thin. */
  extrapolated?: Float32Array;
  /** The lines of a coloured stretch's tooltip, under its name. */
  describe?: (stretch: number) => readonly string[];
  onPick?: (site: Site) => void;
}>();

const { moves, toLatLng } = useMap();

/** The same array for as long as no stretch changes its width. */
const thin = computed((earlier?: Uint8Array) => {
  // Props are read once, since each reading of one is tracked.
  const [values, flags, now] = [layer?.values, extrapolated, new Uint8Array(drawing.ids.length)];
  let isSame = earlier?.length === now.length;
  for (let at = 0; at < now.length; at++) {
    now[at] = Number(!values || Number.isNaN(values[at]) || flags?.[at] === 1);
    isSame &&= now[at] === earlier?.[at];
  }
  return isSame && earlier ? earlier : now;
});

let laidOut: { of: readonly unknown[]; pixels: RoadPixels; toCanvas: DOMMatrix } | undefined;

function pixelsOn({ pen, project }: Surface): RoadPixels {
  const of = [drawing, moves.value, thin.value, devicePixelRatio];
  if (laidOut?.of.every((part, at) => part === of[at])) return laidOut.pixels;
  const [{ origin, corners }, toCanvas, flags] = [drawing, pen.getTransform(), thin.value];
  const [{ a: scale, e: left, f: top }, originLon] = [toCanvas, toLatLng(origin).lng];
  const points = new Float64Array(corners.length);
  for (let at = 0; at < corners.length; at += 2) {
    const [x, y] = project(originLon + corners[at], origin.lat + corners[at + 1]);
    [points[at], points[at + 1]] = [left + scale * x, top + scale * y];
  }
  const pixels = roadPixelsOf(drawing, points, pen.canvas, (stretch) => flags[stretch] === 1);
  laidOut = { of, pixels, toCanvas };
  return pixels;
}

useCanvasLayer('roads', (surface) => {
  const colours = layer ? paint(layer.values, layer.scale, layer.range) : new Uint8ClampedArray();
  surface.pen.putImageData(paintRoads(pixelsOn(surface), colours, PLAIN), 0, 0);
});

function siteOf(stretch: number): Site {
  const { origin, middles, ids, names } = drawing;
  const lon = longitudeNear(origin.lon + middles[2 * stretch], 0);
  const position = { lat: origin.lat + middles[2 * stretch + 1], lon };
  return { id: ids[stretch], name: names[stretch] || undefined, position };
}

useHitTest('roads', (pixel, at) => {
  if (!laidOut) return null;
  const { x, y } = laidOut.toCanvas.transformPoint(pixel);
  const stretch = stretchNear(laidOut.pixels, [x, y], SLACK_PIXELS * devicePixelRatio);
  if (stretch === null) return null;
  const site = siteOf(stretch);
  const figures = Number.isFinite(layer?.values[stretch]) ? (describe?.(stretch) ?? []) : [];
  return {
    tooltip: { lines: [siteLabel(site), ...figures], at },
    pick: onPick && (() => onPick(site)),
  };
});
</script>

<template><slot /></template>
