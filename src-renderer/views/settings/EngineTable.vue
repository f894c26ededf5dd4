<script setup lang="ts">
import { RefreshCw } from '@lucide/vue';
import type { EngineStatus } from '../../../src-shared/api/engines.ts';
import AppButton from '../../components/AppButton.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import StateMessage from '../../components/StateMessage.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import { useJob } from '../../composables/use-job.ts';

const checking = useJob('engines.list');

function check(): void {
  void checking.run({}, 'Checking the engines');
}
if (!checking.status) check();

function stateOf({ name, isAvailable }: EngineStatus): string {
  if (!isAvailable) return 'Unavailable';
  return name === checking.result?.automatic ? 'In use' : 'Works';
}

const columns: Column<EngineStatus>[] = [
  { title: 'Engine', value: (engine) => engine.name },
  { title: 'State', value: stateOf },
  { title: 'Detail', value: (engine) => engine.detail },
  { title: 'What to install', value: (engine) => engine.remedy },
];
</script>

<template>
  <DataTable
    v-if="checking.result"
    title="Engines"
    help="The neural methods train on the fastest engine that passes its self-test. The other methods need none."
    :columns
    :rows="checking.result.engines"
  >
    <template #actions>
      <span class="muted small truncate">
        {{ checking.result.system.processor }}, {{ checking.result.system.threads }} threads
      </span>
      <AppButton :icon="RefreshCw" label="Check the engines again" @click="check" />
    </template>
  </DataTable>
  <StateMessage v-else-if="checking.isBusy" kind="busy" title="Checking the engines" />
  <StateMessage v-else title="The engines have not been checked">
    <JobProgress :job="checking.status" />
    <AppButton @click="check">Check the engines</AppButton>
  </StateMessage>
</template>
