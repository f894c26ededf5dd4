<script setup lang="ts">
import { ImageDown } from '@lucide/vue';
import { computed, onMounted, onUnmounted, ref, useTemplateRef, watchEffect } from 'vue';
import type { Overview } from '../../../src-shared/api/data.ts';
import { percent } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import { penFor } from '../../components/canvas.ts';
import { saveChart } from '../../components/chart/save-chart.ts';
import ContentCard from '../../components/ContentCard.vue';
import { useTheme } from '../../stores/theme.ts';
import { drawGaps, gapAt, gapScale, type Size } from './gap-picture.ts';

const { overview } = defineProps<{ overview: Overview }>();

const theme = useTheme();
const canvas = useTemplateRef('canvas');
const size = ref<Size>({ width: 0, height: 0 });
const pointed = ref('');
const gradient = computed(() => `linear-gradient(to right, ${gapScale(theme.palette).join()})`);

const observer = new ResizeObserver(
  ([{ contentRect }]) => (size.value = { width: contentRect.width, height: contentRect.height }),
);
onMounted(() => canvas.value && observer.observe(canvas.value));
onUnmounted(() => observer.disconnect());

watchEffect(() => {
  const { width, height } = size.value;
  if (canvas.value && width > 0)
    drawGaps(penFor(canvas.value, width, height), overview, size.value, theme.palette);
});

function save(): void {
  if (canvas.value)
    saveChart('Gaps by sensor and time (orange is missing)', canvas.value, theme.palette);
}
</script>

<template>
  <ContentCard title="Gaps by sensor and time">
    <template #actions>
      <span class="small truncate">{{ pointed }}</span>
      <span class="key row muted small">Whole <i :style="{ background: gradient }" /> Missing</span>
      <AppButton :icon="ImageDown" label="Save the chart as PNG" @click="save" />
    </template>
    <div class="plot">
      <canvas
        ref="canvas"
        role="img"
        :aria-label="`Gaps by sensor and time: ${percent(overview.inspection.missingShare, 1)} of the readings are missing`"
        @pointermove="pointed = gapAt(overview, size, $event.offsetX, $event.offsetY)"
        @pointerleave="pointed = ''"
      />
    </div>
  </ContentCard>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
}

canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}

.key {
  flex: none;
  margin: 0 8px 0 16px;
}

i {
  width: 64px;
  height: 8px;
  border-radius: 2px;
}
</style>
