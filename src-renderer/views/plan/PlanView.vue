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

const TABS = [
  { value: 'sites', label: 'Sites' },
  { value: 'curve', label: 'How many?' },
  { value: 'backtest', label: 'Back-test' },
  { value: 'saved', label: 'Saved plans' },
] as const;

const choices = useChoices();
const planner = usePlanner();
const editor = useEditor();
const saved = useSavedPlans(planner);
</script>

<template>
  <ViewLayout title="Plan" summary="Where to add sensors, and which to retire.">
    <template #panel>
      <SizeSection />
      <WhereSection />
    </template>
    <template #actions><PlanActions :planner :saved /></template>

    <PlanMap :planner :editor :saved />

    <template #below>
      <TabGroup v-model="choices.tab" label="Details" :tabs="TABS">
        <template #sites>
          <SiteTable :editor :is-planning="planner.planning.isBusy" />
          <PlanSummary v-if="editor.shown" :plan="editor.shown" :planner />
        </template>
        <template #curve><CurveTab :plan="editor.shown" :planner /></template>
        <template #backtest><BacktestTab :planner /></template>
        <template #saved><SavedPlans :plan="editor.shown" :saved /></template>
      </TabGroup>
    </template>
  </ViewLayout>
</template>
