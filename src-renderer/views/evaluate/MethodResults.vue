<script setup lang="ts">
import { Map as MapIcon } from '@lucide/vue';
import { computed } from 'vue';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import AppButton from '../../components/AppButton.vue';
import { barChart } from '../../components/chart/bar-chart.ts';
import ChartCard from '../../components/chart/ChartCard.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { describeHiding, labelledGroups, type LabelledGroup } from './labels.ts';
import { metricColumns } from './metric-columns.ts';
import { splitOf, useRuns } from './use-runs.ts';

const [dataset, runs, models, navigation] = [useDataset(), useRuns(), useModels(), useNavigation()];

const columns: Column<LabelledGroup>[] = [
  { title: 'Method', value: (group) => group.label },
  ...metricColumns(dataset),
];

const groups = computed(() =>
  labelledGroups(runs.compared).sort((a, b) => (a.mae.mean ?? Infinity) - (b.mae.mean ?? Infinity)),
);
const isLikeForLike = computed(() => {
  const tests = groups.value.map(({ trial, seeds }) => `${splitOf(trial)} ${seeds.toSorted()}`);
  const checksums = runs.compared.map((run) => run.dataChecksum);
  return new Set(tests).size === 1 && new Set(checksums).size === 1;
});
const covariates = computed(() => runs.covariatesOf(groups.value));
const title = computed(() => {
  const hiding = isLikeForLike.value && `hiding ${describeHiding(groups.value[0].trial)}`;
  return ['Scores', hiding, covariates.value.shared].filter(Boolean).join(', ');
});

const chart = computed(() =>
  barChart(
    groups.value.map(({ label, mae }, rank) => ({
      label,
      value: mae.mean,
      spread: mae.deviation,
      colour: seriesColour(rank === 0 ? 0 : 5),
    })),
    dataset.withUnit('Mean absolute error'),
  ),
);

/** Trains a group's method on all the sensors, and turns to its map. */
function adopt({
  method,
  trial: { missingRatio, training, covariates = [] },
}: LabelledGroup): void {
  const name = models.nameFor(method, dataset.summary.name);
  void models.train(dataset.data, { name, method, missingRatio, training, covariates });
  navigation.go('estimate');
}
</script>

<template>
  <ChartCard
    title="Error by method"
    help="Shorter is better. A whisker is one standard deviation over the seeds."
    :config="chart"
  />
  <DataTable :share="2.5" :title :columns :rows="groups">
    <template #actions>
      <span v-if="covariates.lacksChosen" class="badge">The covariates have changed since</span>
      <span v-if="!isLikeForLike" class="badge">Not all tested on the same sensors</span>
    </template>
    <template #rowActions="{ row }">
      <AppButton
        :icon="MapIcon"
        label="Train it on all the sensors and map it"
        :disabled="row.model !== null"
        @click="adopt(row)"
      />
    </template>
  </DataTable>
</template>
