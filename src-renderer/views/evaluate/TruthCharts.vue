<script setup lang="ts">
import { computed } from 'vue';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import type { RunDetail } from '../../../src-shared/domain/runs.ts';
import ChartCard from '../../components/chart/ChartCard.vue';
import { lineChart } from '../../components/chart/line-chart.ts';
import SelectField from '../../components/form/SelectField.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';

const GREY = seriesColour(6);

const { detail } = defineProps<{ name: string; detail: RunDetail }>();

const { summary, isSurvey, withUnit, quantity } = useDataset();
const choices = useChoices();

const ids = computed(() => detail.sensors.map(({ id }) => id));
const sensorId = computed({
  get: () => ids.value.find((id) => id === choices.sensorId) ?? ids.value[0],
  set: (id) => (choices.sensorId = id),
});

const overTime = computed(() => {
  const { timesMs: x, truth, estimate } = detail.excerpt;
  const [column, width] = [ids.value.indexOf(sensorId.value), ids.value.length];
  const seriesIn = (values: Float32Array): number[] =>
    x.map((_, step) => values[step * width + column]);
  return lineChart(
    [
      { label: 'Estimate', x, y: seriesIn(estimate) },
      { label: 'Reading', x, y: seriesIn(truth), colour: seriesColour(1) },
    ],
    { x: summary, y: quantity },
  );
});

const scatter = computed(() => {
  const { truth, estimate } = detail.sample;
  const ends = [Math.min(...truth), Math.max(...truth)];
  return lineChart(
    [
      { label: 'Estimate', x: truth, y: estimate, look: 'dots' },
      { label: 'Perfect', x: ends, y: ends, look: 'dashed', colour: GREY },
    ],
    { x: withUnit('Reading'), y: withUnit('Estimate') },
  );
});
</script>

<template>
  <ChartCard
    v-if="!isSurvey"
    :share="2"
    :title="`${name}, at sensor ${sensorId}`"
    help="The first steps of the test period."
    :config="overTime"
  >
    <template #actions>
      <SelectField
        v-model="sensorId"
        class="picker"
        label="Hidden sensor"
        hide-label
        :options="ids.map((id) => ({ value: id, label: id }))"
      />
    </template>
  </ChartCard>
  <ChartCard
    :title="isSurvey ? `${name}, at the hidden sensors` : 'All hidden sensors'"
    :help="isSurvey ? undefined : 'A sample drawn evenly from the whole test period.'"
    :config="scatter"
  />
</template>

<style scoped>
.picker {
  max-width: 160px;
}
</style>
