<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import { useJob } from '../../composables/use-job.ts';
import { useImportDraft } from './draft.ts';

const draft = useImportDraft();
const isOurs = (readings: readonly string[]): boolean =>
  readings.some((path) => draft.paths.includes(path));
const trying = useJob('data.try', ({ files }) => isOurs(files.readings));
const importing = useJob(
  'data.import',
  ({ data }) => 'files' in data && isOurs(data.files.readings),
);
const appending = useJob('data.append', ({ files }) => isOurs(files.readings));

const storing = computed(() => (draft.appendTo ? appending : importing));
const isReady = computed(
  () => Boolean(draft.trial?.overview) && !draft.isChecking && !storing.value.isBusy,
);
</script>

<template>
  <JobProgress :job="trying.isBusy || trying.status?.failure ? trying.status : storing.status" />
  <div class="row">
    <AppButton :disabled="storing.isBusy" @click="draft.close()">Discard</AppButton>
    <AppButton class="grow" kind="primary" :icon="Check" :disabled="!isReady" @click="draft.save()">
      {{ draft.appendTo ? 'Add the readings' : 'Import' }}
    </AppButton>
  </div>
</template>
