<script setup lang="ts">
import type { Inspection } from '../../../src-shared/api/data.ts';
import { useCanvasLayer } from '../../components/map/use-canvas-layer.ts';
import { FAR_COLOUR } from './use-snaps.ts';

/** In pixels. The arrow clears the sensor's own dot. */
const [ARROW_START, ARROW_END, ARROW_WIDTH, SPOT_RADIUS] = [8, 15, 3.5, 2.5];
/** Among more sensors in view, arrows would hide the roads. */
const MOST_ARROWS = 250;

const { sensors } = defineProps<{ sensors: Inspection['bySensor'] }>();

useCanvasLayer('links', ({ pen, palette, map, locate }) => {
  const { x: width, y: height } = map.getSize();
  const snaps = sensors.flatMap(({ position, snap }) =>
    position && snap ? { ...snap, from: locate(position), to: locate(snap.position) } : [],
  );
  const inView = snaps.filter(({ to: [x, y] }) => x > 0 && x < width && y > 0 && y < height);
  pen.lineWidth = 1.5;
  for (const { from, to, bearing, isFar } of snaps) {
    pen.strokeStyle = pen.fillStyle = isFar ? FAR_COLOUR : palette.text;
    pen.stroke(new Path2D(`M${from.join()}L${to.join()}`));
    pen.save();
    pen.translate(...to);
    pen.beginPath();
    pen.arc(0, 0, SPOT_RADIUS, 0, 2 * Math.PI);
    if (bearing !== null && inView.length <= MOST_ARROWS) {
      pen.rotate((bearing * Math.PI) / 180);
      pen.moveTo(0, -ARROW_END);
      pen.lineTo(ARROW_WIDTH, -ARROW_START);
      pen.lineTo(-ARROW_WIDTH, -ARROW_START);
    }
    pen.fill();
    pen.restore();
  }
});
</script>

<template><slot /></template>
