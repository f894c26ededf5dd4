<script setup lang="ts">
import L from 'leaflet';
import { onScopeDispose, watchEffect } from 'vue';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { useTheme } from '../../stores/theme.ts';
import { penFor } from '../canvas.ts';
import { toPosition, useMap } from './map-context.ts';
import { drawSymbol } from './symbols.ts';

const SIZE = 28;
const ARROWS: Partial<Record<string, L.PointTuple>> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};

const {
  position,
  title,
  text = '',
  colour,
  draggable,
  beside = 0,
} = defineProps<{
  position: Position;
  /** The tooltip, and the name for screen readers. */
  title: string;
  /** Up to three characters on the marker. */
  text?: string;
  /** Dark enough for white text. */
  colour?: string;
  /** By the pointer, or by the arrow keys when it has the focus. */
  draggable?: boolean;
  /** So many other markers are on the same spot, and it is drawn beside them. */
  beside?: number;
}>();
const emit = defineEmits<{
  /** All the way through a drag. */
  drag: [position: Position];
  /** At its end. */
  move: [position: Position];
  pick: [];
  /** The Delete key. */
  remove: [];
}>();

const { map, moves, toLatLng } = useMap();
const theme = useTheme();
const canvas = document.createElement('canvas');
canvas.style.width = `${SIZE}px`;
const icon = L.divIcon({ html: canvas, className: '', iconSize: [SIZE, SIZE] });
const marker = L.marker(toLatLng(position), { icon, riseOnHover: true }).addTo(map);
onScopeDispose(() => marker.remove());

let isDragged = false;
marker.on('dragstart', () => (isDragged = true));
marker.on('drag', () => emit('drag', toPosition(marker.getLatLng())));
marker.on('dragend', () => {
  isDragged = false;
  emit('move', toPosition(marker.getLatLng()));
});
marker.on('click', () => emit('pick'));
marker.on('keydown', ({ originalEvent }) => {
  if (originalEvent.key === 'Enter') emit('pick');
  if (originalEvent.key === 'Delete') emit('remove');
  const arrow = ARROWS[originalEvent.key];
  if (!arrow || !draggable) return;
  originalEvent.preventDefault();
  emit('move', toPosition(map.unproject(map.project(marker.getLatLng()).add(arrow))));
});

watchEffect(() => {
  void moves.value;
  const wanted = toLatLng(position);
  if (!isDragged) marker.setLatLng(wanted);
});

watchEffect(() => {
  const { palette } = theme;
  canvas.style.translate = `${0.75 * SIZE * beside}px`;
  const pen = penFor(canvas, SIZE, SIZE);
  const symbol = { colour: colour ?? palette.accent, radius: text ? 11 : 7 };
  drawSymbol(pen, [SIZE / 2, SIZE / 2], symbol, palette);
  pen.fillStyle = colour ? '#ffffff' : palette.onAccent;
  Object.assign(pen, { font: `650 11px ${palette.font}`, textAlign: 'center' });
  pen.fillText(text, SIZE / 2, SIZE / 2 + 4, 19);
  for (const name of ['title', 'aria-label']) marker.getElement()?.setAttribute(name, title);
  marker.dragging?.[draggable ? 'enable' : 'disable']();
});
</script>

<template><slot /></template>
