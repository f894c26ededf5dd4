<script setup lang="ts">
import { computed, ref } from 'vue';
import { useStudy } from '../../stores/study.ts';
import AppButton from '../AppButton.vue';
import NoteBox from '../NoteBox.vue';
import SourceRow from '../study/SourceRow.vue';
import CovariateDialog from './CovariateDialog.vue';
import { useRasterColumns } from './use-raster-columns.ts';

const study = useStudy();
const rasters = useRasterColumns(() => study.covariates);
const isOpen = ref(false);
const state = computed(
  () =>
    study.covariates
      .map(({ name, assumed }) => (assumed === undefined ? name : `${name} as ${assumed}`))
      .join(', ') || 'None',
);
</script>

<template>
  <SourceRow
    label="Covariates"
    help="What is known of each place, such as its height or kind of site. They hold for Evaluate, Estimate, Plan and Report."
    :state
  >
    <AppButton @click="isOpen = true">Choose…</AppButton>
  </SourceRow>
  <NoteBox v-if="rasters.failure" tone="warning"
    >A raster can no longer be read. Press Choose…, remove it and give its file again.</NoteBox
  >
  <CovariateDialog v-if="isOpen" @close="isOpen = false" />
</template>
