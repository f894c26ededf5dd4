<script setup lang="ts">
import { computed } from 'vue';
import StateMessage from '../../components/StateMessage.vue';
import TabGroup from '../../components/TabGroup.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import GraphGap from './GraphGap.vue';
import MethodResults from './MethodResults.vue';
import RunLosses from './RunLosses.vue';
import RunTable from './RunTable.vue';
import SensorErrors from './SensorErrors.vue';
import SweepResults from './SweepResults.vue';
import TruthCharts from './TruthCharts.vue';
import { useComparison } from './use-comparison.ts';
import { useRuns } from './use-runs.ts';
import { useVariogram } from './use-variogram.ts';
import VariogramCharts from './VariogramCharts.vue';

const TABS = {
  methods: 'Methods',
  sensors: 'Error by sensor',
  truth: 'Truth and estimate',
  training: 'Training',
  runs: 'Runs',
  sweep: 'Sweep',
  gap: 'Graph gap',
  variogram: 'Variogram',
};

defineEmits<{ sweep: [] }>();

const [choices, comparison, runs] = [useChoices(), useComparison(), useRuns()];
const [{ isSurvey }, { fitting }] = [useDataset(), useVariogram()];

/** Nothing trains on a survey, and the variogram is for those who ask under Advanced. */
const tabs = computed((): Partial<typeof TABS> => {
  const isAbsent: Record<string, boolean> = {
    training: isSurvey,
    gap: isSurvey,
    variogram: !fitting.status && choices.tab !== 'variogram',
  };
  return Object.fromEntries(Object.entries(TABS).filter(([name]) => !isAbsent[name]));
});

const nothing = computed(() => {
  if (runs.failure) {
    return { kind: 'failed', title: 'The runs could not be read', text: runs.failure } as const;
  }
  if (comparison.latest.isBusy) {
    return { kind: 'busy', title: 'Results appear as each run ends' } as const;
  }
  return runs.all.length > 0
    ? { title: 'No run is ticked', text: 'Tick the runs to compare under Runs.' }
    : {
        title: 'No results yet',
        text: 'Press Run the comparison. The defaults suit most networks.',
      };
});
</script>

<template>
  <TabGroup v-model="choices.tab" label="Results" :tabs>
    <template #methods>
      <MethodResults v-if="runs.compared.length > 0" />
      <StateMessage v-else v-bind="nothing" />
    </template>
    <template #sensors>
      <SensorErrors v-if="runs.opened" :name="runs.opened.label" :detail="runs.opened.detail" />
      <StateMessage v-else v-bind="nothing" />
    </template>
    <template #truth>
      <TruthCharts v-if="runs.opened" :name="runs.opened.label" :detail="runs.opened.detail" />
      <StateMessage v-else v-bind="nothing" />
    </template>
    <template #training><RunLosses /></template>
    <template #runs><RunTable /></template>
    <template #sweep><SweepResults @sweep="$emit('sweep')" /></template>
    <template #gap><GraphGap :seed="comparison.seed" /></template>
    <template #variogram><VariogramCharts /></template>
  </TabGroup>
</template>
