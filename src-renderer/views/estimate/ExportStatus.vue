<script setup lang="ts">
import { computed } from 'vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import NoteBox from '../../components/NoteBox.vue';
import { useJob } from '../../composables/use-job.ts';

const [estimating, filling] = [useJob('estimation.export'), useJob('estimation.fillGaps')];
const latest = computed(() =>
  (filling.status?.id ?? 0) > (estimating.status?.id ?? 0) ? filling : estimating,
);
</script>

<template>
  <JobProgress :job="latest.status" />
  <NoteBox v-if="latest.result?.warnings.length" tone="warning">
    In the last export: {{ latest.result.warnings.join(' ') }}
  </NoteBox>
</template>
