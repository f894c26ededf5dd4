<script setup lang="ts">
import { computed } from 'vue';
import type { RunDetail } from '../../../src-shared/domain/runs.ts';
import { barChart } from '../../components/chart/bar-chart.ts';
import ChartCard from '../../components/chart/ChartCard.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import { MAE_HELP } from './metric-columns.ts';

type Sensor = RunDetail['sensors'][number];

const CHARTED = 8;

const { detail } = defineProps<{ name: string; detail: RunDetail }>();

const { withUnit } = useDataset();
const choices = useChoices();
const columns: Column<Sensor>[] = [
  { title: 'Sensor', value: (sensor) => sensor.id },
  { title: withUnit('MAE'), help: MAE_HELP, value: (sensor) => sensor.mae },
  { title: 'Readings tested', value: (sensor) => sensor.cells },
];

const worstFirst = computed(() => detail.sensors.toSorted((a, b) => (b.mae ?? -1) - (a.mae ?? -1)));
const chart = computed(() =>
  barChart(
    worstFirst.value.slice(0, CHARTED).map(({ id, mae }) => ({ label: id, value: mae })),
    withUnit('Mean absolute error'),
  ),
);

function open({ id }: Sensor): void {
  Object.assign(choices, { sensorId: id, tab: 'truth' });
}
</script>

<template>
  <ChartCard title="The sensors hardest to estimate" :config="chart" />
  <DataTable :title="`Error by sensor: ${name}`" :columns :rows="worstFirst" @pick="open" />
</template>
