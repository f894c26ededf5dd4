<script setup lang="ts">
import { ArrowLeftRight } from '@lucide/vue';
import { computed, ref, toRefs } from 'vue';
import { baseName } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import TabGroup from '../../components/TabGroup.vue';
import DataTable from '../../components/table/DataTable.vue';
import { isSurvey } from '../../composables/times.ts';
import GapChart from './GapChart.vue';
import PreviewTable from './PreviewTable.vue';
import { sensorColumns } from './sensor-columns.ts';
import SentenceList from './SentenceList.vue';
import { inWindowWords, TABLE_LABELS } from './setting-fields.ts';
import { useShownData } from './use-shown-data.ts';
import { useSnaps } from './use-snaps.ts';

const { overview, tables, detected, paths } = toRefs(useShownData());
const snaps = useSnaps();
const chosen = ref<string>();
const found = computed(() => overview.value?.inspection);
const faultCount = computed(() => found.value?.warnings.length);
const tabs = computed((): Record<string, string> => ({
  ...Object.fromEntries(tables.value.map(({ kind }) => [kind, TABLE_LABELS[kind]])),
  ...(found.value && !isSurvey(found.value) && { gaps: 'Gaps' }),
  ...(found.value && {
    faults: faultCount.value ? `Faults (${faultCount.value})` : 'Faults',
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
      ><DataTable
        v-if="found"
        title="Sensors"
        :columns="sensorColumns(found)"
        :rows="found.bySensor"
      >
        <template v-if="found.roads" #rowActions="{ row }">
          <AppButton
            :icon="ArrowLeftRight"
            :label="`Move ${row.id} to the other carriageway`"
            :aria-pressed="row.snap?.isMoved"
            :disabled="!row.snap?.canMove"
            @click="snaps.move(row.id)"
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
