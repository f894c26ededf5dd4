<script setup lang="ts">
import { computed } from 'vue';
import { useDatasets } from '../../stores/datasets.ts';
import { useCanvasLayer } from './use-canvas-layer.ts';

/** The more links there are, the fainter each is, so that a dense graph hides nothing. */
const LINKS_AT_FULL_STRENGTH = 150;

const datasets = useDatasets();
const links = computed(() => {
  const { sensors = [], edges = [] } = datasets.layout.reply ?? {};
  return edges.flatMap((edge) => {
    const [from, to] = [sensors[edge.from].position, sensors[edge.to].position];
    return from && to ? { from, to, weight: edge.weight } : [];
  });
});

useCanvasLayer('links', ({ pen, palette, locate }) => {
  const strength = Math.min(1, Math.sqrt(LINKS_AT_FULL_STRENGTH / links.value.length));
  pen.strokeStyle = palette.text;
  for (const { from, to, weight } of links.value) {
    pen.globalAlpha = 0.06 + 0.6 * strength * weight;
    pen.beginPath();
    pen.moveTo(...locate(from));
    pen.lineTo(...locate(to));
    pen.stroke();
  }
});
</script>

<template><slot /></template>
