<script setup lang="ts">
import { ArrowLeftRight, Ban } from '@lucide/vue';
import { computed, toRefs } from 'vue';
import { baseName } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import TabGroup from '../../components/TabGroup.vue';
import DataTable from '../../components/table/DataTable.vue';
import { isSurvey } from '../../composables/times.ts';
import { useDatasets } from '../../stores/datasets.ts';
import GapChart from './GapChart.vue';
import HealthTab from './health/HealthTab.vue';
import { useHealth } from './health/use-health.ts';
import PreviewTable from './PreviewTable.vue';
import { sensorColumns } from './sensor-columns.ts';
import SentenceList from './SentenceList.vue';
import { inWindowWords, TABLE_LABELS } from './setting-fields.ts';
import { useShownData } from './use-shown-data.ts';
import { useSnaps } from './use-snaps.ts';

const { overview, tables, detected, paths, tab } = toRefs(useShownData());
const [datasets, health, snaps] = [useDatasets(), useHealth(), useSnaps()];
const found = computed(() => overview.value?.inspection);
const canDrop = computed(() => health.isOffered && health.check.health !== null);
const withCount = (label: string, { length }: readonly unknown[]): string =>
  length > 0 ? `${label} (${length.toLocaleString('en-US')})` : label;
const tabs = computed((): Record<string, string> => ({
  ...Object.fromEntries(tables.value.map(({ kind }) => [kind, TABLE_LABELS[kind]])),
  ...(found.value && !isSurvey(found.value) && { gaps: 'Gaps' }),
  ...(found.value && {
    faults: withCount('Faults', found.value.warnings),
    ...(health.isOffered && { health: withCount('Health', health.findings) }),
    sensors: 'Sensors',
  }),
  origin: 'How it was read',
}));

const worded = (messages: readonly (string | { sentence: string })[] = []): string[] =>
  messages.map((each) =>
    inWindowWords(typeof each === 'string' ? each : each.sentence, paths.value),
  );
</script>

<template>
  <TabGroup v-model="tab" label="The data" :tabs>
    <template v-for="table in tables" :key="table.kind" #[table.kind]
      ><PreviewTable :table
    /></template>
    <template #gaps><GapChart v-if="overview" :overview /></template>
    <template #faults>
      <SentenceList
        title="Warnings"
        :sentences="worded(found?.warnings)"
        empty="No faults were found."
      />
      <SentenceList
        title="Dropped or changed"
        :sentences="worded(found?.changes)"
        empty="Every row was taken as it is."
      />
    </template>
    <template #health><HealthTab v-if="datasets.current" :dataset="datasets.current" /></template>
    <template #sensors
      ><DataTable
        v-if="found"
        title="Sensors"
        :columns="sensorColumns(found)"
        :rows="found.bySensor"
      >
        <template v-if="found.roads || canDrop" #rowActions="{ row }">
          <AppButton
            v-if="found.roads"
            :icon="ArrowLeftRight"
            :label="`Move ${row.id} to the other carriageway`"
            :aria-pressed="row.snap?.isMoved"
            :disabled="!row.snap?.canMove"
            @click="snaps.move(row.id)"
          />
          <AppButton
            v-if="canDrop"
            :icon="Ban"
            :label="`Drop sensor ${row.id}`"
            :aria-pressed="health.screening.dropped.includes(row.id)"
            @click="health.screening.toggleDropped(row.id)"
          />
        </template> </DataTable
    ></template>
    <template #origin>
      <SentenceList title="Detected" :sentences="worded(detected)" empty="Nothing was detected." />
      <SentenceList
        title="Files"
        :sentences="paths.map(baseName)"
        empty="These data are simulated, and come from no file."
      />
    </template>
  </TabGroup>
</template>
