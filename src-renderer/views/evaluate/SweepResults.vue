<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { lineChart } from '../../components/chart/line-chart.ts';
import StateMessage from '../../components/StateMessage.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { labelledGroups, type LabelledGroup } from './labels.ts';
import { metricColumns } from './metric-columns.ts';
import { useRuns } from './use-runs.ts';

defineEmits<{ sweep: [] }>();

const [dataset, runs] = [useDataset(), useRuns()];
const percentHidden = ({ trial }: LabelledGroup): number =>
  Number((100 * trial.missingRatio).toFixed(6));
const columns: Column<LabelledGroup>[] = [
  { title: 'Method', value: (group) => group.label },
  { title: 'Missing (%)', value: percentHidden },
  ...metricColumns(dataset),
];

/** Every stored run that a ratio decided, whether a sweep made it or not. */
const groups = computed(() => {
  const byRatio = runs.current.filter(
    ({ trial }) => !(trial.hidden ?? trial.region ?? trial.folds),
  );
  return labelledGroups(byRatio, (trial) => trial.pattern).sort(
    (a, b) => percentHidden(a) - percentHidden(b),
  );
});
const chart = computed(() =>
  lineChart(
    [...Map.groupBy(groups.value, (group) => group.label)].map(([label, line]) => ({
      label,
      look: 'marked',
      x: line.map(percentHidden),
      y: line.map(({ mae }) => mae.mean),
      spread: line.map(({ mae }) => mae.deviation),
    })),
    { x: 'Missing ratio (%)', y: dataset.withUnit('MAE') },
  ),
);
const covariates = computed(() => runs.covariatesOf(groups.value));
const titled = (title: string): string =>
  [title, covariates.value.shared].filter(Boolean).join(', ');
const isSwept = computed(() => new Set(groups.value.map(percentHidden)).size > 1);
</script>

<template>
  <StateMessage
    v-if="!isSwept"
    title="How does the error grow as sensors go missing?"
    text="A sweep repeats the comparison over several missing ratios, patterns and settings."
  >
    <AppButton @click="$emit('sweep')">Set up a sweep…</AppButton>
  </StateMessage>
  <template v-else>
    <ChartCard :title="titled('Error against missing ratio')" :config="chart" />
    <DataTable :title="titled('Sweep')" :columns :rows="groups">
      <template #actions>
        <span v-if="covariates.lacksChosen" class="badge">The covariates have changed since</span>
      </template>
    </DataTable>
  </template>
</template>
