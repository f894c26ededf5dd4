<script setup lang="ts">
import { computed } from 'vue';
import type { DatasetSummary } from '../../../../src-shared/api/project.ts';
import AppButton from '../../../components/AppButton.vue';
import TextField from '../../../components/form/TextField.vue';
import JobProgress from '../../../components/jobs/JobProgress.vue';
import StateMessage from '../../../components/StateMessage.vue';
import DataTable from '../../../components/table/DataTable.vue';
import { findingColumns } from './finding-columns.ts';
import FindingCard from './FindingCard.vue';
import { useHealth } from './use-health.ts';

/** More findings than this get a filter. */
const FEW_FINDINGS = 12;

const { dataset } = defineProps<{ dataset: DatasetSummary }>();

const health = useHealth();
const { check } = health;
const columns = computed(() => findingColumns(dataset));
const withoutFlags = (message: string): string => message.replace(/ \(--[a-z-]+\)/g, '');
</script>

<template>
  <StateMessage
    v-if="check.job?.failure"
    kind="failed"
    title="The sensors could not be checked"
    :text="withoutFlags(check.job.failure.message)"
  >
    <AppButton @click="check.start()">Check again</AppButton>
  </StateMessage>
  <StateMessage
    v-else-if="check.isStopped"
    title="The check was cancelled"
    text="Estimates treat suspect readings just the same. Check again to see which those are."
  >
    <AppButton @click="check.start()">Check again</AppButton>
  </StateMessage>
  <StateMessage v-else-if="!check.health" kind="busy" title="Checking the sensors">
    <div class="progress"><JobProgress :job="check.job" /></div>
  </StateMessage>
  <template v-else-if="health.chosen">
    <DataTable
      :share="1.4"
      title="Findings"
      help="Readings that do not fit what the other sensors expect, the largest first. Pick one to see its chart."
      :columns
      :rows="health.filtered"
      empty="No finding matches the filter"
      :is-marked="(row) => row === health.chosen"
      @pick="health.choose"
    >
      <template v-if="health.findings.length > FEW_FINDINGS || health.filter" #actions>
        <TextField
          v-model="health.filter"
          class="filter"
          label="Filter the findings"
          hide-label
          placeholder="Sensor, kind or status"
        />
      </template>
    </DataTable>
    <FindingCard :suspect="health.chosen" />
  </template>
  <StateMessage
    v-else
    title="No findings"
    :text="`${check.health.summary} A sensor that you distrust can still be dropped under Sensors.`"
  />
</template>

<style scoped>
.filter {
  --control-height: 26px;
  width: 170px;
}

.progress {
  width: 340px;
  text-align: left;
}
</style>
