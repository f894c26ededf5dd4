<script setup lang="ts">
import 'leaflet/dist/leaflet.css';
import { ImageDown, Maximize, Minus, Plus, Waypoints } from '@lucide/vue';
import { computed, onMounted, useTemplateRef, watchPostEffect } from 'vue';
import type { Position } from '../../../src-shared/domain/geography.ts';
import type { LocalFrame } from '../../../src-shared/domain/local-frame.ts';
import { downloadPicture } from '../../composables/download.ts';
import { useBasemap } from '../../stores/basemap.ts';
import { useTheme } from '../../stores/theme.ts';
import AppButton from '../AppButton.vue';
import BasemapLayers from './basemap/BasemapLayers.vue';
import MetreGrid from './basemap/MetreGrid.vue';
import type { Framed } from './framing.ts';
import GraphLayer from './GraphLayer.vue';
import { drawLegend, type LegendEntry } from './legend.ts';
import { mapPicture } from './map-picture.ts';
import { useLeaflet } from './use-leaflet.ts';
import { usePointer } from './use-pointer.ts';

const GRAPH_ENTRY: LegendEntry = { label: 'Link of the sensor graph', shape: 'line' };

const {
  title,
  frame,
  legend = [],
  withoutGraph,
  localFrame,
} = defineProps<{
  /** Names the map for screen readers and in a saved picture. */
  title: string;
  /** What to bring into view, at first and whenever it changes. */
  frame: Framed;
  legend?: readonly LegendEntry[];
  /** For a map of something other than the current dataset. */
  withoutGraph?: boolean;
  /** Set for plain metres, which have no place on Earth. It must not come or go later. */
  localFrame?: LocalFrame;
}>();
/** A click that no layer took. */
const emit = defineEmits<{ pick: [position: Position] }>();
defineSlots<{
  /** The layers. */
  default?(): unknown;
  /** Controls, in the top left corner. */
  corner?(): unknown;
  /** A `StateMessage` or a job's progress, over the middle. */
  message?(): unknown;
}>();

const theme = useTheme();
const basemap = useBasemap();
const holder = useTemplateRef('holder');
const legendCanvas = useTemplateRef('legendCanvas');
const context = useLeaflet(() => frame, localFrame !== undefined);
const { map, moves, reframe } = context;
usePointer(context, (position) => emit('pick', position));

const credit = computed(() => (localFrame ? 'Local metres' : basemap.credit));
const showsGraph = computed(() => basemap.showsGraph && !withoutGraph);
const entries = computed(() => (showsGraph.value ? [...legend, GRAPH_ENTRY] : legend));

onMounted(() => holder.value?.append(map.getContainer()));
watchPostEffect(() => {
  void moves.value;
  map.getContainer().role = 'application';
  map.getContainer().ariaLabel = `Map: ${title}. Arrow keys move it and Enter picks its centre.`;
  if (legendCanvas.value) drawLegend(legendCanvas.value, entries.value, map, theme.palette);
});

function save(): void {
  if (!legendCanvas.value) return;
  const caption = { title, credit: credit.value };
  downloadPicture(title, mapPicture(map, legendCanvas.value, caption, theme.palette));
}
</script>

<template>
  <div class="map">
    <div ref="holder" class="holder" />
    <MetreGrid v-if="localFrame" :frame="localFrame" />
    <BasemapLayers v-else />
    <GraphLayer v-if="showsGraph" />
    <slot />
    <div class="corner row"><slot name="corner" /></div>
    <div class="tools floating">
      <AppButton :icon="Plus" label="Zoom in" @click="map.zoomIn()" />
      <AppButton :icon="Minus" label="Zoom out" @click="map.zoomOut()" />
      <AppButton :icon="Maximize" label="Show everything" @click="reframe" />
      <AppButton
        v-if="!withoutGraph"
        :icon="Waypoints"
        label="Show the sensor graph"
        :aria-pressed="showsGraph"
        @click="basemap.showsGraph = !showsGraph"
      />
      <AppButton :icon="ImageDown" label="Save the map as PNG" @click="save" />
    </div>
    <canvas
      ref="legendCanvas"
      class="legend floating"
      role="img"
      :aria-label="`Legend: ${[...entries.map((entry) => entry.label), 'scale bar'].join('; ')}`"
    />
    <p class="credit truncate">{{ credit }}</p>
    <div v-if="$slots.message" class="message floating"><slot name="message" /></div>
  </div>
</template>

<style scoped>
.map {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
  isolation: isolate;
}

.map > :deep(*) {
  position: absolute;
}

.holder {
  inset: 0;
  isolation: isolate;
}

.corner {
  top: 10px;
  left: 10px;
}

.tools {
  top: 10px;
  right: 10px;
  display: grid;
}

.legend {
  bottom: 22px;
  left: 10px;
  box-sizing: content-box;
  pointer-events: none;
}

.credit {
  right: 0;
  bottom: 0;
  max-width: 60%;
  padding: 0 6px;
  border-top-left-radius: 4px;
  background: var(--surface);
  color: var(--muted);
  font-size: 10px;
}

.message {
  top: 50%;
  left: 50%;
  width: min(400px, 80%);
  translate: -50% -50%;
}

:deep(.leaflet-container) {
  height: 100%;
  background: var(--background);
  font: inherit;
  outline: none;
}

:deep(.over-target) {
  cursor: pointer;
}

:deep(.keyed:focus)::after {
  content: '+';
  position: absolute;
  inset: 0;
  z-index: 620;
  display: grid;
  place-content: center;
  border: 2px solid var(--accent);
  font: 200 30px/0 var(--font);
  text-shadow: 0 0 3px var(--surface);
  pointer-events: none;
}

:deep(.leaflet-tooltip) {
  padding: 4px 8px;
  border-color: var(--border);
  background: var(--surface);
  color: var(--text);
  font-size: 12px;
  white-space: pre;
  box-shadow: var(--shadow);
}

:deep(.leaflet-tooltip)::before {
  content: none;
}

:deep(.leaflet-tooltip div)::first-line {
  font-weight: 600;
}
</style>
