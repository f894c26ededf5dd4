<script setup lang="ts">
import { computed, toRef } from 'vue';
import { curveOf, targetedError } from '../../../src-shared/presentation/plan-figures.ts';
import type { Plan } from '../../../src-shared/domain/plans.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import NumberField from '../../components/form/NumberField.vue';
import SideCard from '../../components/SideCard.vue';
import StateMessage from '../../components/StateMessage.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import { curveChart } from './curve-chart.ts';
import { usePlanner } from './use-planner.ts';

const { plan } = defineProps<{ plan: Plan | null }>();

const [{ withUnit, amount }, planner] = [useDataset(), usePlanner()];
const form = toRef(useChoices(), 'form');
const config = computed(() => plan && curveChart(plan));

const answer = computed(() => {
  const { targetError } = form.value;
  if (!plan || !targetError) return 'Give the error that you can live with.';
  const errors = curveOf(plan).map((point) => targetedError(point, plan.brief.goal));
  const needed = errors.findIndex((error) => error <= targetError);
  if (needed === 0) return 'The network already reaches it.';
  return needed > 0
    ? `It takes ${counted(needed, 'new sensor')}.`
    : `It takes more than ${errors.length - 1}, which reach ${amount(errors.at(-1) ?? null)}.`;
});

function planForIt(): void {
  form.value.size = 'targetError';
  if (form.value.goal === 'limit') form.value.goal = 'mean';
  void planner.plan();
}
</script>

<template>
  <template v-if="plan && config">
    <ChartCard :share="2.6" title="Error against the number of sensors" :config />
    <SideCard v-if="plan.brief.retire === null" title="How many do I need?">
      <NumberField
        v-model="form.targetError"
        :label="withUnit(plan.brief.goal === 'worst' ? 'Worst error to reach' : 'Error to reach')"
        :min="0"
        optional
      />
      <p role="status">{{ answer }}</p>
      <AppButton :disabled="!form.targetError || planner.planning.isBusy" @click="planForIt"
        >Plan for this error</AppButton
      >
    </SideCard>
  </template>
  <StateMessage v-else title="No curve yet" text="Make a plan to see what each sensor gains." />
</template>
