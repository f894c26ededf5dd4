<script setup lang="ts">
import { Pencil, Scale, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { StoredPlan } from '../../../src-shared/api/planning.ts';
import type { Plan } from '../../../src-shared/domain/plans.ts';
import { figure } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import { comparisonChart } from './curve-chart.ts';
import { labelOf, useSavedPlans } from './use-saved-plans.ts';

const { plan } = defineProps<{ plan: Plan | null }>();

const [{ summary, withUnit }, choices, saved] = [useDataset(), useChoices(), useSavedPlans()];
const config = computed(() => comparisonChart(plan, saved.compared, summary.unit));

const columns: Column<StoredPlan>[] = [
  {
    title: 'Name',
    value: ({ name }) => name,
    text: labelOf,
  },
  {
    title: 'Sensors',
    value: ({ action, count }) => (action === 'add' ? count : -count),
    text: ({ action, count }) => `${action === 'add' ? '+' : '−'}${count}`,
  },
  { title: 'Cost', value: ({ cost }) => cost },
  {
    title: withUnit('Error'),
    help: 'Expected before and after. Plans for different areas or weights start from different errors.',
    value: ({ after, retiredError }) => retiredError ?? after.expectedError,
    text: ({ before, after, retiredError }) =>
      retiredError === undefined
        ? `${figure(before.expectedError)} → ${figure(after.expectedError)}`
        : `${figure(retiredError)} at the retired`,
  },
  { title: 'Worst', value: ({ after }) => after.worstError },
];
</script>

<template>
  <DataTable
    :share="1.6"
    title="Saved plans"
    help="Click a name to open it. The scales compare it: as rings on the map, and as a curve."
    empty="Save a plan to keep and compare it"
    :columns
    :rows="saved.all"
    :is-marked="({ id }) => id === choices.planId"
    @pick="saved.open"
  >
    <template #rowActions="{ row }">
      <AppButton
        :icon="Scale"
        :label="`Compare ${row.name}`"
        :aria-pressed="saved.compared.some(({ id }) => id === row.id)"
        @click="saved.toggleCompared(row)"
      />
      <AppButton :icon="Pencil" :label="`Rename ${row.name}`" @click="saved.rename(row)" />
      <AppButton :icon="Trash2" :label="`Delete ${row.name}`" @click="saved.remove(row)" />
    </template>
  </DataTable>
  <ChartCard v-if="saved.compared.length > 0" title="Plans compared" :config />
</template>
