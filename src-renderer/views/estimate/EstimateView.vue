<script setup lang="ts">
import { Download } from '@lucide/vue';
import { ref } from 'vue';
import AppButton from '../../components/AppButton.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import NoteBox from '../../components/NoteBox.vue';
import TabGroup from '../../components/TabGroup.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import AreaSection from './AreaSection.vue';
import { useChoices } from './choices.ts';
import EstimateMap from './EstimateMap.vue';
import ExportDialog from './ExportDialog.vue';
import ExportStatus from './ExportStatus.vue';
import LayerSection from './LayerSection.vue';
import ModelLosses from './ModelLosses.vue';
import ModelSection from './ModelSection.vue';
import ModelTable from './ModelTable.vue';
import PlaceEstimate from './PlaceEstimate.vue';
import PlaceSeries from './PlaceSeries.vue';
import TimeBar from './TimeBar.vue';
import TrainDialog from './TrainDialog.vue';
import { useFrame } from './use-frame.ts';
import { useModel } from './use-model.ts';

const TABS = { series: 'Series', models: 'Models', training: 'Training' };

const { isSurvey } = useDataset();
const tabs: Partial<typeof TABS> = isSurvey ? { series: 'Place', models: 'Models' } : TABS;

const [choices, model, frame] = [useChoices(), useModel(), useFrame()];
const dialog = ref<'train' | 'export' | null>(null);
</script>

<template>
  <ViewLayout title="Estimate" summary="What a sensor would read where there is none.">
    <template #panel>
      <ModelSection @train="dialog = 'train'" />
      <LayerSection :limit="frame.limit" />
      <AreaSection />
    </template>
    <template #actions>
      <JobProgress v-if="model.current || model.isTraining" :job="model.training.status" />
      <ExportStatus />
      <AppButton
        kind="primary"
        :icon="Download"
        :disabled="!model.overview.reply"
        @click="dialog = 'export'"
      >
        Export…
      </AppButton>
    </template>

    <EstimateMap />
    <NoteBox v-if="frame.shown?.warnings.length" tone="warning">{{
      frame.shown.warnings.join(' ')
    }}</NoteBox>
    <TimeBar v-if="model.overview.reply && !isSurvey" />
    <TrainDialog v-if="dialog === 'train'" @close="dialog = null" />
    <ExportDialog v-if="dialog === 'export' && model.overview.reply" @close="dialog = null" />

    <template #below>
      <TabGroup v-model="choices.tab" label="Details" :tabs>
        <template #series><PlaceEstimate v-if="isSurvey" /><PlaceSeries v-else /></template>
        <template #models><ModelTable /></template>
        <template #training><ModelLosses /></template>
      </TabGroup>
    </template>
  </ViewLayout>
</template>
