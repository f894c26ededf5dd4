<script setup lang="ts">
import { computed } from 'vue';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import type { LossPoint } from '../../../src-shared/domain/progress.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import ChartCard from '../chart/ChartCard.vue';
import { lineChart } from '../chart/line-chart.ts';
import StateMessage from '../StateMessage.vue';

const { points } = defineProps<{ subject: string; points: readonly LossPoint[] }>();

const { withUnit } = useDataset();
const STEPS = { x: 'Training step', wholeX: true };

const loss = computed(() => {
  const [x, y] = [points.map(({ step }) => step), points.map(({ training }) => training)];
  return lineChart([{ label: 'Loss', x, y }], { ...STEPS, y: 'Loss' });
});

const validation = computed(() => {
  const tested = points.filter((point) => point.validation !== null);
  const [x, y] = [tested.map(({ step }) => step), tested.map((point) => point.validation)];
  return lineChart([{ label: 'Error', x, y, look: 'marked', colour: seriesColour(1) }], {
    ...STEPS,
    y: withUnit('Error'),
  });
});
</script>

<template>
  <StateMessage
    v-if="points.length === 0"
    title="No loss curve yet"
    text="A neural method, such as KITS, draws its curve here while it trains."
  />
  <template v-else>
    <ChartCard :title="`Loss: ${subject}`" :config="loss" />
    <ChartCard
      title="Validation error"
      help="The mean absolute error on a period that training does not learn from."
      :config="validation"
    />
  </template>
</template>
