<script setup lang="ts">
import { Pencil, Repeat, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { StoredRun } from '../../../src-shared/api/project.ts';
import { describeTraining } from '../../../src-shared/presentation/run-groups.ts';
import AppButton from '../../components/AppButton.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import { fitText } from '../../composables/covariates.ts';
import { storedTime } from '../../composables/times.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import { describeHiding, describeMonths } from './labels.ts';
import { useRuns } from './use-runs.ts';

const { withUnit } = useDataset();
const [choices, runs] = [useChoices(), useRuns()];

function describeTest({ trial, outdated, protocol }: StoredRun): string {
  const marks = [protocol === 'in-sample' && protocol, outdated && `out of date: ${outdated}`];
  return [describeHiding(trial), describeMonths(trial), ...marks].filter(Boolean).join(', ');
}

const COVARIATES: Column<StoredRun> = {
  title: 'Covariates',
  value: ({ trial }) => fitText(trial.covariates),
};

const columns = computed((): Column<StoredRun>[] => [
  { title: 'Name', value: (run) => run.name },
  { title: 'Compare', value: (run) => (runs.compared.includes(run) ? 'yes' : 'no') },
  { title: withUnit('MAE'), value: (run) => run.mae },
  { title: 'Hidden', value: describeTest },
  ...(runs.namesCovariates ? [COVARIATES] : []),
  {
    title: 'Training',
    value: (run) => (run.engine || run.protocol === 'paper' ? describeTraining(run.trial) : null),
  },
  { title: 'Engine', value: (run) => run.engine },
  { title: 'Stored', value: (run) => run.createdAt, text: (run) => storedTime(run.createdAt) },
]);
</script>

<template>
  <DataTable
    title="Runs"
    help="Tick the runs to compare under Methods. Click a name to see that run's errors."
    empty="No run is stored for these data"
    :columns
    :rows="runs.all.toReversed()"
    :is-marked="(run) => run.id === runs.opened?.id"
    @pick="runs.open"
  >
    <template v-if="runs.compared.length > 0" #actions>
      <AppButton kind="quiet" @click="choices.comparedIds = []">Untick all</AppButton>
      <AppButton kind="quiet" @click="runs.remove(runs.compared)">Delete the ticked</AppButton>
    </template>
    <template #Compare="{ row }">
      <input
        type="checkbox"
        :aria-label="`Compare ${row.name}`"
        :checked="runs.compared.includes(row)"
        @change="runs.toggleCompared(row)"
      />
    </template>
    <template #rowActions="{ row }">
      <AppButton :icon="Repeat" label="Reuse its settings" @click="runs.reuse(row)" />
      <AppButton :icon="Pencil" label="Rename" @click="runs.rename(row)" />
      <AppButton :icon="Trash2" label="Delete" @click="runs.remove([row])" />
    </template>
  </DataTable>
</template>
