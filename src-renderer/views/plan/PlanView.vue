<script setup lang="ts">
import TabGroup from '../../components/TabGroup.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import BacktestTab from './BacktestTab.vue';
import { useChoices } from './choices.ts';
import CurveTab from './CurveTab.vue';
import PlanActions from './PlanActions.vue';
import PlanMap from './PlanMap.vue';
import PlanSummary from './PlanSummary.vue';
import SavedPlans from './SavedPlans.vue';
import SiteTable from './SiteTable.vue';
import SizeSection from './SizeSection.vue';
import { useEditor } from './use-editor.ts';
import { usePlanner } from './use-planner.ts';
import { useSavedPlans } from './use-saved-plans.ts';
import WhereSection from './WhereSection.vue';

const TABS = { sites: 'Sites', curve: 'How many?', backtest: 'Back-test', saved: 'Saved plans' };

const [choices, planner, editor] = [useChoices(), usePlanner(), useEditor()];
// The plans that are compared must outlast the tab that lists them.
useSavedPlans();
</script>

<template>
  <ViewLayout title="Plan" summary="Where to add sensors, and which to retire.">
    <template #panel>
      <SizeSection />
      <WhereSection />
    </template>
    <template #actions><PlanActions /></template>

    <PlanMap />

    <template #below>
      <TabGroup v-model="choices.tab" label="Details" :tabs="TABS">
        <template #sites>
          <SiteTable :is-planning="planner.planning.isBusy" />
          <PlanSummary v-if="editor.shown" :plan="editor.shown" />
        </template>
        <template #curve><CurveTab :plan="editor.shown" /></template>
        <template #backtest><BacktestTab /></template>
        <template #saved><SavedPlans :plan="editor.shown" /></template>
      </TabGroup>
    </template>
  </ViewLayout>
</template>
