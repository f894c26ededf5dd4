<script setup lang="ts">
import { CalendarPlus, Upload } from '@lucide/vue';
import { computed } from 'vue';
import { isUndated } from '../../../src-shared/domain/period.ts';
import AppButton from '../../components/AppButton.vue';
import FigureList from '../../components/FigureList.vue';
import PanelSection from '../../components/PanelSection.vue';
import StateMessage from '../../components/StateMessage.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useDatasets } from '../../stores/datasets.ts';
import DataMap from './DataMap.vue';
import DatasetPanel from './DatasetPanel.vue';
import DataTabs from './DataTabs.vue';
import { useImportDraft } from './draft.ts';
import DropZone from './DropZone.vue';
import { figuresOf, headlineOf } from './figures.ts';
import HealthPanel from './health/HealthPanel.vue';
import { useHealth } from './health/use-health.ts';
import ImportActions from './ImportActions.vue';
import ImportPanel from './ImportPanel.vue';
import ImportState from './ImportState.vue';
import { useShownData } from './use-shown-data.ts';
import { useSnaps } from './use-snaps.ts';

const [datasets, draft, shown] = [useDatasets(), useImportDraft(), useShownData()];
const health = useHealth();
useSnaps();

const hasFiles = computed(() => draft.files.length > 0);
const wantsFiles = computed(() => !hasFiles.value && (draft.isOpen || !datasets.current));
const takesReadings = computed(
  () => datasets.current && !datasets.current.simulated && !isUndated(datasets.current),
);
const summary = computed(() => {
  if (draft.appendTo) return 'Add readings to a stored dataset.';
  return hasFiles.value
    ? 'Check what was found, then import it.'
    : 'Import readings and check them.';
});
</script>

<template>
  <ViewLayout title="Data" :summary>
    <template #panel>
      <ImportPanel v-if="hasFiles" />
      <template v-else>
        <DatasetPanel />
        <HealthPanel
          v-if="health.isOpen && health.check.health && datasets.current"
          :health="health.check.health"
          :dataset="datasets.current"
        />
        <PanelSection v-else-if="shown.overview" title="Summary">
          <FigureList
            :figures="figuresOf(shown.overview.inspection, shown.silent.size, shown.dropped.size)"
          />
        </PanelSection>
      </template>
    </template>
    <template v-if="hasFiles || datasets.current" #actions>
      <ImportActions v-if="hasFiles" />
      <AppButton v-else-if="draft.isOpen" @click="draft.close()">Back to the dataset</AppButton>
      <div v-else class="row">
        <AppButton
          :icon="CalendarPlus"
          :disabled="!takesReadings"
          @click="draft.begin(datasets.current?.name)"
          >Add readings</AppButton
        >
        <AppButton class="grow" kind="primary" :icon="Upload" @click="draft.begin()"
          >Import files</AppButton
        >
      </div>
    </template>

    <DropZone v-if="wantsFiles" />
    <template v-else-if="shown.overview">
      <p v-if="hasFiles" class="headline" role="status">
        {{ headlineOf(shown.overview.inspection) }}
      </p>
      <DataMap
        :key="`${hasFiles} ${!shown.overview.inspection.localFrame}`"
        :inspection="shown.overview.inspection"
        :roads="shown.overview.drawing"
        :is-draft="hasFiles"
      />
    </template>
    <ImportState v-else-if="hasFiles" />
    <StateMessage
      v-else-if="shown.failure"
      kind="failed"
      title="The dataset could not be loaded"
      :text="shown.failure"
    />
    <StateMessage v-else kind="busy" title="Loading the dataset" />

    <template v-if="shown.overview || shown.tables.length > 0" #below>
      <DataTabs :key="String(hasFiles)" />
    </template>
  </ViewLayout>
</template>

<style scoped>
.headline {
  padding: 8px 14px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
  font-weight: 540;
  white-space: pre-wrap;
}
</style>
