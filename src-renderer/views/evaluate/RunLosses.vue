<script setup lang="ts">
import { computed } from 'vue';
import LossCharts from '../../components/training/LossCharts.vue';
import { useAnswer } from '../../composables/use-answer.ts';
import { useComparison } from './use-comparison.ts';
import { useRuns } from './use-runs.ts';

const [comparison, runs] = [useComparison(), useRuns()];

/** The open run if it trained, or else the latest compared one that did. */
const trained = computed(() => [...runs.compared, runs.opened].findLast((run) => run?.engine));
const stored = useAnswer('runs.detail', () => (trained.value ? { id: trained.value.id } : null));
const live = computed(() => {
  const { isBusy, status } = comparison.latest;
  return isBusy ? status?.curves.at(-1) : undefined;
});
</script>

<template>
  <LossCharts
    :subject="live?.stage ?? (trained ? runs.labelOf(trained) : '')"
    :points="live?.points ?? stored.reply?.losses ?? []"
  />
</template>
