<script setup lang="ts">
import { computed } from 'vue';
import { siteLabel } from '../../../src-shared/presentation/words.ts';
import ChartCard from '../../components/chart/ChartCard.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import StateMessage from '../../components/StateMessage.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import PlacePicker from './PlacePicker.vue';
import { useModel } from './use-model.ts';
import { useSeries } from './use-series.ts';
import { useTimeline } from './use-timeline.ts';

const [choices, model, timeline, series] = [useChoices(), useModel(), useTimeline(), useSeries()];
const spans = computed(() => [
  { value: false, label: choices.showsMean ? 'The period' : 'Around this time' },
  { value: true, label: 'Everything' },
]);
const { hasLines } = useDataset();
</script>

<template>
  <ChartCard
    v-if="series.config && series.answer.asked"
    :title="`Estimate at ${siteLabel(series.answer.asked.site)}`"
    help="Click the chart to move the map to that time."
    :config="series.config"
    :cursor="choices.showsMean ? undefined : timeline.timesMs[timeline.step]"
  >
    <template #actions>
      <span v-if="series.caveat" class="badge">{{ series.caveat }}</span>
      <span v-if="series.answer.reply?.thinned" class="badge">A sample of the steps</span>
      <PlacePicker />
      <SegmentedField v-model="series.showsAll" label="Span" hide-label :options="spans" />
    </template>
  </ChartCard>
  <StateMessage
    v-else-if="series.answer.failure"
    kind="failed"
    title="There is no series for this place"
    :text="series.answer.failure"
  >
    <PlacePicker />
  </StateMessage>
  <StateMessage v-else-if="series.answer.isBusy" kind="busy" title="Estimating the series" />
  <StateMessage
    v-else
    :title="
      model.overview.reply?.hasMap === false
        ? 'Choose a station'
        : hasLines
          ? 'Click a road'
          : 'Click anywhere on the map'
    "
    text="That place’s series appears here, with its band."
  >
    <PlacePicker />
  </StateMessage>
</template>
