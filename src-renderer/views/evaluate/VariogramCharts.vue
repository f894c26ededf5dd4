<script setup lang="ts">
import { computed } from 'vue';
import { residualsText } from '../../../src-shared/presentation/variogram-words.ts';
import AppButton from '../../components/AppButton.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import SideCard from '../../components/SideCard.vue';
import StateMessage from '../../components/StateMessage.vue';
import { useVariogram } from './use-variogram.ts';
import { quantileChart, variogramChart } from './variogram-charts.ts';

const ABOUT =
  'Half the mean squared difference between two sensors, by their distance, beside the covariance that kriging fits to all the sensors.';

const { fitting, show } = useVariogram();
const charts = computed(
  () => fitting.result && [variogramChart(fitting.result), quantileChart(fitting.result)],
);
</script>

<template>
  <template v-if="fitting.result && charts">
    <ChartCard title="Variogram" :help="ABOUT" :config="charts[0]" />
    <ChartCard
      title="Standardised residuals"
      help="Each sensor’s leave-one-out residual over its standard error. They follow the line where the errors are normal and of the size that the model expects."
      :config="charts[1]"
    />
    <SideCard title="The fit">
      <p class="small">{{ fitting.result.subject }}</p>
      <p class="small">{{ fitting.result.model }}</p>
      <p class="small">{{ residualsText(fitting.result) }}</p>
    </SideCard>
  </template>
  <StateMessage
    v-else
    :kind="fitting.isBusy ? 'busy' : 'empty'"
    title="The variogram for these covariates"
    :text="ABOUT"
  >
    <JobProgress :job="fitting.status" />
    <AppButton v-if="!fitting.isBusy" @click="show">Fit the variogram</AppButton>
  </StateMessage>
</template>
