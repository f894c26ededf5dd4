<script setup lang="ts">
import { computed } from 'vue';
import type { ResponseOf } from '../../../src-shared/api/api.ts';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import AppButton from '../../components/AppButton.vue';
import { barChart } from '../../components/chart/bar-chart.ts';
import ChartCard from '../../components/chart/ChartCard.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import StateMessage from '../../components/StateMessage.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { useChoices } from './choices.ts';

type Degrees = ResponseOf<'evaluation.graphGap'>['degrees'][number];

const ABOUT =
  'A network estimates best on graphs like those it trained on. This sets the largest degree of each strategy’s training graphs beside that of the inference graph.';
const COLUMNS: Column<Degrees>[] = [
  { title: 'Graph', value: (row) => row.graph },
  { title: 'Mean', value: (row) => row.mean },
  { title: 'Median', value: (row) => row.median },
  { title: 'Least', value: (row) => row.min },
  { title: 'Most', value: (row) => row.max },
];

const { seed } = defineProps<{ seed: number }>();

const [{ data }, choices] = [useDataset(), useChoices()];
const request = computed(() => ({ ...choices.trial, data, seed }));
const measuring = useJob(
  'evaluation.graphGap',
  (asked) => JSON.stringify(asked) === JSON.stringify(request.value),
);
const chart = computed(() =>
  barChart(
    (measuring.result?.degrees ?? []).map(({ graph, mean }) => ({
      label: graph,
      value: mean,
      colour: seriesColour(graph === 'inference' ? 1 : 0),
    })),
    'Largest degree, mean over the graphs',
  ),
);
</script>

<template>
  <template v-if="measuring.result">
    <ChartCard title="Graph gap" :help="ABOUT" :config="chart" />
    <DataTable title="Largest degree" :columns="COLUMNS" :rows="measuring.result.degrees" />
  </template>
  <StateMessage v-else title="The graph gap for the panel’s settings" :text="ABOUT">
    <JobProgress :job="measuring.status" />
    <AppButton v-if="!measuring.isBusy" @click="measuring.run(request, 'Measuring the graph gap')">
      Measure the gap
    </AppButton>
  </StateMessage>
</template>
