<script setup lang="ts">
import { computed } from 'vue';
import type { JobStatus } from '../../../src-shared/api/jobs.ts';
import { duration } from '../../../src-shared/presentation/words.ts';
import { isActive, useJobs } from '../../stores/jobs.ts';
import AppButton from '../AppButton.vue';
import NoteBox from '../NoteBox.vue';
import ProgressBar from './ProgressBar.vue';

/** Shows progress while the job is active, why if it failed, and otherwise nothing. */
const { job } = defineProps<{ job: JobStatus | null }>();

const jobs = useJobs();
const stage = computed(() =>
  job?.state === 'queued' ? 'Waiting for other jobs' : (job?.progress?.stage ?? 'Starting'),
);
const secondsLeft = computed(() => job?.progress?.secondsLeft ?? null);
</script>

<template>
  <div v-if="job && isActive(job)" class="row">
    <div class="grow">
      <div class="words row small">
        <span class="grow truncate" :title="stage">{{ stage }}</span>
        <span v-if="secondsLeft !== null" class="muted">
          {{ duration(Math.ceil(secondsLeft)) }} left
        </span>
      </div>
      <ProgressBar :job />
    </div>
    <AppButton @click="jobs.cancel(job.id)">Cancel</AppButton>
  </div>
  <NoteBox v-else-if="job?.failure" tone="danger">{{ job.failure.message }}</NoteBox>
</template>

<style scoped>
.words {
  margin-bottom: 5px;
  font-variant-numeric: tabular-nums;
}
</style>
