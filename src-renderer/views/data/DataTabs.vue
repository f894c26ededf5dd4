<script setup lang="ts">
import { computed, ref, toRefs } from 'vue';
import type { Inspection } from '../../../src-shared/api/data.ts';
import { baseName, percent, withUnit } from '../../../src-shared/presentation/words.ts';
import TabGroup from '../../components/TabGroup.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import GapChart from './GapChart.vue';
import PreviewTable from './PreviewTable.vue';
import SentenceList from './SentenceList.vue';
import { inWindowWords, TABLE_LABELS } from './setting-fields.ts';
import { useShownData } from './use-shown-data.ts';

const { overview, tables, detected, paths } = toRefs(useShownData());
const chosen = ref<string>();
const found = computed(() => overview.value?.inspection);
const faultCount = computed(() => found.value?.warnings.length);
const tabs = computed((): Record<string, string> => ({
  ...Object.fromEntries(tables.value.map(({ kind }) => [kind, TABLE_LABELS[kind]])),
  ...(found.value && {
    gaps: 'Gaps',
    faults: faultCount.value ? `Faults (${faultCount.value})` : 'Faults',
    sensors: 'Sensors',
  }),
  origin: 'How it was read',
}));

const worded = (messages: readonly (string | { sentence: string })[] = []): string[] =>
  messages.map((each) =>
    inWindowWords(typeof each === 'string' ? each : each.sentence, paths.value),
  );

const columns = computed((): Column<Inspection['bySensor'][number]>[] => [
  { title: 'Sensor', value: ({ id }) => id },
  ...(found.value?.bySensor.some(({ name }) => name)
    ? [{ title: 'Name', value: ({ name }: { name?: string }) => name ?? '' }]
    : []),
  {
    title: 'Latitude',
    value: ({ position }) => position?.lat ?? null,
    text: ({ position }) => position?.lat.toFixed(5) ?? '–',
  },
  {
    title: 'Longitude',
    value: ({ position }) => position?.lon ?? null,
    text: ({ position }) => position?.lon.toFixed(5) ?? '–',
  },
  { title: withUnit('Mean', found.value?.unit ?? ''), value: ({ mean }) => mean },
  {
    title: 'Missing',
    value: ({ missingShare }) => missingShare,
    text: ({ missingShare }) => percent(missingShare, 1),
  },
]);
</script>

<template>
  <TabGroup v-model="chosen" label="The data" :tabs>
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
    <template #sensors
      ><DataTable title="Sensors" :columns :rows="found?.bySensor ?? []"
    /></template>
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
