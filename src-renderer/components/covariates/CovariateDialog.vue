<script setup lang="ts">
import { FlaskConical } from '@lucide/vue';
import { ref } from 'vue';
import AppButton from '../AppButton.vue';
import AppDialog from '../AppDialog.vue';
import FileButton from '../form/FileButton.vue';
import TextField from '../form/TextField.vue';
import JobProgress from '../jobs/JobProgress.vue';
import NoteBox from '../NoteBox.vue';
import CovariateItem from './CovariateItem.vue';
import { useCovariateForm } from './use-covariate-form.ts';

const emit = defineEmits<{ close: [] }>();
const form = useCovariateForm();
const rasterName = ref('');

function addRaster([file]: string[]): void {
  form.addRaster(rasterName.value, file);
  rasterName.value = '';
}

async function submit(): Promise<void> {
  if (await form.apply()) emit('close');
}
</script>

<template>
  <AppDialog
    title="Covariates"
    wide
    action="Apply"
    :disabled="form.isApplying"
    @close="emit('close')"
    @submit="submit"
  >
    <p class="muted">
      Tick what is known of each place and bears on its readings. A map then needs each one
      everywhere: from a raster, or as one value to assume.
    </p>
    <ul v-if="form.lines.length > 0" class="lines plain-list scroller">
      <CovariateItem v-for="line in form.lines" :key="line.name" :line />
    </ul>
    <NoteBox v-else-if="!form.isLoading">
      The stations have no column to choose. Add a raster, or import a table of stations with
      columns such as height or kind of site.
    </NoteBox>
    <div class="adding columns">
      <TextField
        v-model="rasterName"
        label="Name of a new raster"
        help="A GeoTIFF in any coordinate system. The sensors take their values from it too. The project stores the file's path, so leave the file in place."
        placeholder="The file’s name"
        :maxlength="200"
      />
      <div><FileButton label="Add a raster" accept=".tif,.tiff" @choose="addRaster" /></div>
    </div>
    <NoteBox v-if="form.fault" tone="danger">{{ form.fault }}</NoteBox>
    <JobProgress v-if="form.trying.isBusy || !form.fault" :job="form.trying.status" />
    <NoteBox v-if="form.trying.result">
      <div class="row">
        <p class="grow">{{ form.trying.result.summary }}</p>
        <AppButton v-if="form.trying.result.suggested.length > 0" @click="form.tickSuggested"
          >Choose the suggested</AppButton
        >
      </div>
    </NoteBox>
    <template #status>
      <AppButton
        :icon="FlaskConical"
        :disabled="form.trying.isBusy || form.lines.length === 0"
        @click="form.tryColumns"
        >Try the columns</AppButton
      >
      <span class="grow" />
    </template>
  </AppDialog>
</template>

<style scoped>
.lines {
  min-height: 34px;
  padding: 0 3px;
  border-block: 1px solid var(--border);
}

.adding {
  align-items: end;
}
</style>
