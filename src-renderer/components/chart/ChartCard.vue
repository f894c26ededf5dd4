<script setup lang="ts">
import { ImageDown } from '@lucide/vue';
import { Chart, type ChartConfiguration, type Plugin } from 'chart.js';
import { computed, onWatcherCleanup, shallowRef, useTemplateRef, watchPostEffect } from 'vue';
import { useTheme } from '../../stores/theme.ts';
import AppButton from '../AppButton.vue';
import ContentCard from '../ContentCard.vue';
import { applyPalette } from './chart-setup.ts';
import { saveChart } from './save-chart.ts';

const { title, config, cursor } = defineProps<{
  title: string;
  help?: string;
  /** From `lineChart` or `barChart`, as a rule. Keep it in a `computed`. */
  config: ChartConfiguration<'line'> | ChartConfiguration<'bar'>;
  /** An x to mark with a line, which moves without the chart being drawn again. */
  cursor?: number;
}>();

const theme = useTheme();
const canvas = useTemplateRef('canvas');

const laidOut = shallowRef<Pick<Chart, 'scales' | 'chartArea'> | null>(null);
const followLayout: Plugin = {
  id: 'followLayout',
  afterLayout: ({ scales, chartArea }) => void (laidOut.value = { scales, chartArea }),
};

const cursorStyle = computed(() => {
  if (cursor === undefined || !laidOut.value) return null;
  const { left, right, top, height } = laidOut.value.chartArea;
  const x = laidOut.value.scales.x.getPixelForValue(cursor);
  return x >= left && x <= right ? { translate: `${x}px ${top}px`, height: `${height}px` } : null;
});

watchPostEffect(() => {
  if (!canvas.value) return;
  applyPalette(theme.palette);
  const plugins = [...(config.plugins ?? []), followLayout];
  // Chart.js writes its defaults into the options, which would keep the last theme's colours.
  const options = { ...config.options };
  const chart = new Chart(canvas.value, { ...config, options, plugins } as ChartConfiguration);
  onWatcherCleanup(() => chart.destroy());
});

function save(): void {
  if (canvas.value) saveChart(title, canvas.value, theme.palette);
}
</script>

<template>
  <ContentCard :title :help>
    <template #actions>
      <slot name="actions" />
      <AppButton :icon="ImageDown" label="Save the chart as PNG" @click="save" />
    </template>
    <slot />
    <div class="plot">
      <canvas ref="canvas" role="img" :aria-label="`Chart: ${title}`" />
      <div v-if="cursorStyle" class="cursor" :style="cursorStyle" />
    </div>
  </ContentCard>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
  min-height: 0;
  margin: 0 14px 6px 8px;
}

canvas,
.cursor {
  position: absolute;
}

.cursor {
  border-left: 1.5px solid var(--text);
  pointer-events: none;
}
</style>
