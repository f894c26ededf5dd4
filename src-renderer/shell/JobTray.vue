<script setup lang="ts">
import { ListChecks, X } from '@lucide/vue';
import AppButton from '../components/AppButton.vue';
import JobProgress from '../components/jobs/JobProgress.vue';
import ProgressBar from '../components/jobs/ProgressBar.vue';
import NoteBox from '../components/NoteBox.vue';
import PopoverButton from '../components/PopoverButton.vue';
import { isActive, useJobs } from '../stores/jobs.ts';

const ENDINGS = { done: 'Done', failed: 'Failed', cancelled: 'Cancelled', queued: '', running: '' };

const jobs = useJobs();
</script>

<template>
  <div v-if="jobs.active.length > 0" class="current small">
    <p class="muted truncate" role="status">{{ jobs.active[0].title }}</p>
    <ProgressBar :job="jobs.active[0]" />
  </div>
  <PopoverButton :icon="ListChecks" label="Jobs">
    <template #button>Jobs{{ jobs.active.length > 0 ? ` (${jobs.active.length})` : '' }}</template>
    <p v-if="jobs.all.length === 0" class="muted">Long work, such as training, is listed here.</p>
    <ul v-else class="plain-list" aria-label="Jobs">
      <li v-for="job in jobs.all.toReversed()" :key="job.id" class="stack">
        <div class="row">
          <h2 class="grow truncate" :title="job.title">{{ job.title }}</h2>
          <template v-if="!isActive(job)">
            <span class="muted small">{{ ENDINGS[job.state] }}</span>
            <AppButton :icon="X" label="Take off the list" @click="jobs.dismiss(job.id)" />
          </template>
        </div>
        <JobProgress :job />
        <NoteBox v-for="(note, at) in job.notes" :key="at">{{ note }}</NoteBox>
      </li>
    </ul>
  </PopoverButton>
</template>

<style scoped>
.current {
  flex: none;
  width: 190px;
}

.current p {
  margin-bottom: 2px;
}

ul {
  --control-height: 26px;
  width: 360px;
}

li {
  gap: 4px;
}

li + li {
  margin-top: 8px;
  padding-top: 8px;
  border-top: 1px solid var(--border);
}
</style>
