<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed, ref } from 'vue';
import { misfitText } from '../../../src-shared/domain/provenance.ts';
import AppButton from '../../components/AppButton.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import NoteBox from '../../components/NoteBox.vue';
import OutdatedNote from '../../components/study/OutdatedNote.vue';
import ExpectedTime from '../../components/training/ExpectedTime.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import AdvancedSection from './AdvancedSection.vue';
import EvaluateMap from './EvaluateMap.vue';
import HidingSection from './HidingSection.vue';
import MethodSection from './MethodSection.vue';
import ResultTabs from './ResultTabs.vue';
import SweepDialog from './SweepDialog.vue';
import { useComparison } from './use-comparison.ts';
import { useRuns } from './use-runs.ts';
import { useVariogram } from './use-variogram.ts';
import { useWarnings } from './use-warnings.ts';

const comparison = useComparison();
const runs = useRuns();
// Its button and its tab share it.
useVariogram();
const isSweepOpen = ref(false);
const warnings = useWarnings();

const outdated = computed(() => {
  const misfit = runs.outdated.at(0)?.outdated;
  return (
    misfit && misfitText(runs.compared.length > 0 ? 'A run on show' : 'The last comparison', misfit)
  );
});
</script>

<template>
  <ViewLayout title="Evaluate" summary="Which method to trust on this network.">
    <template #panel>
      <HidingSection :hidden-count="comparison.hidden.length" />
      <MethodSection />
      <AdvancedSection />
    </template>
    <template #actions>
      <JobProgress :job="comparison.latest.status" />
      <template v-if="!comparison.latest.isBusy">
        <OutdatedNote
          v-if="outdated"
          :text="outdated"
          action="Run it again"
          @refresh="runs.refresh"
        />
        <ExpectedTime :seconds="comparison.expected.reply?.seconds" :failure="comparison.fault" />
        <div class="row">
          <AppButton
            class="grow"
            kind="primary"
            :icon="Play"
            :disabled="comparison.fault !== null"
            @click="comparison.start()"
          >
            Run the comparison
          </AppButton>
          <AppButton @click="isSweepOpen = true">Sweep…</AppButton>
        </div>
      </template>
    </template>

    <EvaluateMap />
    <NoteBox v-if="warnings.length > 0" tone="warning">{{ warnings.join(' ') }}</NoteBox>
    <NoteBox v-if="comparison.suggestions.length > 0">{{
      comparison.suggestions.join(' ')
    }}</NoteBox>
    <SweepDialog v-if="isSweepOpen" @close="isSweepOpen = false" />

    <template #below><ResultTabs @sweep="isSweepOpen = true" /></template>
  </ViewLayout>
</template>
