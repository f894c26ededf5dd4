<script setup lang="ts">
import { computed } from 'vue';
import type { JobStatus } from '../../../src-shared/api/jobs.ts';

const { job } = defineProps<{ job: JobStatus }>();

const share = computed(() => (job.progress?.total ? job.progress.done / job.progress.total : 0));
</script>

<template>
  <progress :value="share" :aria-label="job.title" />
</template>

<style scoped>
progress {
  display: block;
  width: 100%;
  height: 5px;
  border-radius: 3px;
  overflow: hidden;
  appearance: none;
  border: 0;
  background: var(--border);
}

progress::-webkit-progress-bar {
  background: none;
}

progress::-webkit-progress-value {
  background: var(--accent);
}

progress::-moz-progress-bar {
  background: var(--accent);
}
</style>
