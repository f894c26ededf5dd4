<script setup lang="ts">
import { computed } from 'vue';
import { figure, percent, siteLabel } from '../../../src-shared/presentation/words.ts';
import ContentCard from '../../components/ContentCard.vue';
import FigureList from '../../components/FigureList.vue';
import StateMessage from '../../components/StateMessage.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import PlacePicker from './PlacePicker.vue';
import { useSeries } from './use-series.ts';

/** A survey's series has one step, so it is told and not charted. */
const [{ amount, hasLines }, series] = [useDataset(), useSeries()];
const { answer } = series;

const figures = computed(() => {
  if (!answer.reply) return [];
  const { estimate, lower, upper, readings } = answer.reply;
  return [
    { label: 'Estimate', value: amount(estimate[0]) },
    {
      label: `${percent(answer.asked?.level ?? null)} band`,
      value: `${figure(lower[0])} to ${amount(upper[0])}`,
    },
    ...(readings ? [{ label: 'Reading', value: amount(readings[0]) }] : []),
  ];
});
</script>

<template>
  <ContentCard v-if="answer.asked" :title="`Estimate at ${siteLabel(answer.asked.site)}`">
    <template #actions>
      <span v-if="series.caveat" class="badge">{{ series.caveat }}</span>
      <PlacePicker />
    </template>
    <FigureList class="figures" :figures />
  </ContentCard>
  <StateMessage
    v-else-if="answer.failure"
    kind="failed"
    title="There is no estimate for this place"
    :text="answer.failure"
  >
    <PlacePicker />
  </StateMessage>
  <StateMessage
    v-else
    :title="hasLines ? 'Click a road' : 'Click anywhere on the map'"
    text="That place’s estimate appears here, with its band."
  >
    <PlacePicker />
  </StateMessage>
</template>

<style scoped>
.figures {
  max-width: 320px;
  padding: 0 14px;
}
</style>
