<script setup lang="ts">
import { computed, ref } from 'vue';
import { STRATEGIES, type Backtest } from '../../../src-shared/domain/backtests.ts';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import { barChart } from '../../components/chart/bar-chart.ts';
import ChartCard from '../../components/chart/ChartCard.vue';
import FigureList, { type LabelledFigure } from '../../components/FigureList.vue';
import CheckField from '../../components/form/CheckField.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import NoteBox from '../../components/NoteBox.vue';
import SideCard from '../../components/SideCard.vue';
import StateMessage from '../../components/StateMessage.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { usePlanner } from './use-planner.ts';

const RIVAL_COLOUR = '#a9b3be';

const [{ isSurvey, withUnit, amount }, planner] = [useDataset(), usePlanner()];
const how = `Each trial starts from a quarter of your real sensors, lets each strategy add another quarter without seeing their readings, and scores ${isSurvey ? 'the estimates that follow' : 'the last fifth of the series'}.`;
const reportingOnly = ref(planner.testing.request?.reportingOnly ?? false);

const config = computed(() => {
  const { backtest } = planner;
  const bars = STRATEGIES.map(({ key, label }, at) => ({
    label,
    value: backtest?.[key] ?? null,
    spread: backtest?.spread?.[key],
    colour: at === 0 ? seriesColour(5) : RIVAL_COLOUR,
  }));
  return barChart(bars, withUnit('Mean absolute error'));
});

function figuresOf({ ratio, ratioInterval, expected, recommended }: Backtest): LabelledFigure[] {
  const interval = ratioInterval
    ? ` (${ratioInterval.map((end) => end.toFixed(2)).join(' to ')})`
    : '';
  return [
    {
      label: 'Error over random',
      value: `${ratio?.toFixed(2) ?? '–'}${interval}`,
      help: 'Below 1 is better than random. In brackets, the 95% interval over the trials.',
    },
    { label: 'Error expected', value: amount(expected) },
    { label: 'Error measured', value: amount(recommended) },
  ];
}
</script>

<template>
  <template v-if="planner.backtest">
    <ChartCard
      :title="`Error in ${counted(planner.backtest.runs.length, 'trial')}, with its spread`"
      :help="`${how} Whiskers are one standard deviation.`"
      :config
    />
    <SideCard title="Does the advice hold here?">
      <JobProgress :job="planner.testing.status" />
      <NoteBox :tone="planner.backtest.beatsRandom ? 'success' : 'warning'">{{
        planner.backtest.verdict
      }}</NoteBox>
      <FigureList :figures="figuresOf(planner.backtest)" />
      <p v-for="note in planner.backtest.notes" :key="note" class="muted small">{{ note }}</p>
      <div class="row wrap">
        <AppButton
          :disabled="planner.testing.isBusy"
          @click="planner.test({ thorough: true, reportingOnly })"
          >Run 30 trials</AppButton
        >
        <CheckField v-if="!isSurvey" v-model="reportingOnly" label="Leave out silent sensors" />
      </div>
    </SideCard>
  </template>
  <StateMessage v-else-if="planner.testing.isBusy" kind="busy" title="Back-testing" :text="how" />
  <StateMessage
    v-else
    :kind="planner.testing.status?.failure ? 'failed' : 'empty'"
    title="No back-test yet"
    :text="planner.testing.status?.failure?.message ?? how"
  >
    <AppButton @click="planner.test({ thorough: false })">Run the back-test</AppButton>
  </StateMessage>
</template>
