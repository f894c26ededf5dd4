<script setup lang="ts">
import { baseName } from '../../../src-shared/presentation/words.ts';
import AppDialog from '../../components/AppDialog.vue';
import FileButton from '../../components/form/FileButton.vue';
import NumberField from '../../components/form/NumberField.vue';
import SelectField from '../../components/form/SelectField.vue';
import TextField from '../../components/form/TextField.vue';
import OutdatedModel from '../../components/study/OutdatedModel.vue';
import { finestCell } from '../../composables/positions.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { CONTENTS, FORMATS, SPANS, spansFor } from './export-options.ts';
import StepField from './StepField.vue';
import { useExportForm } from './use-export-form.ts';
import { useModel } from './use-model.ts';
import { useTimeline } from './use-timeline.ts';

const emit = defineEmits<{ close: [] }>();

const [{ summary, isSurvey, withUnit }, model, timeline] = [
  useDataset(),
  useModel(),
  useTimeline(),
];
const exporting = useExportForm();
const { form, contents, start } = exporting;

async function submit(): Promise<void> {
  if (await start()) emit('close');
}
</script>

<template>
  <AppDialog
    title="Export estimates"
    wide
    action="Save"
    :disabled="form.content === 'file' && !form.targetsFile"
    @close="emit('close')"
    @submit="submit"
  >
    <OutdatedModel :model="model.current" />
    <div class="columns">
      <SelectField
        v-model="form.content"
        label="Content"
        :hint="CONTENTS[form.content].hint"
        :options="contents.map((value) => ({ value, label: CONTENTS[value].label }))"
      />
      <NumberField
        v-if="form.content === 'grid'"
        v-model="form.cellMetres"
        label="Cell size"
        unit="m"
        :min="finestCell(summary)"
      />
      <TextField
        v-if="form.content === 'file' && !summary.localFrame"
        v-model="form.crs"
        label="Coordinate system"
        placeholder="Degrees, or EPSG:25832"
      />
    </div>
    <div v-if="form.content === 'file'" class="row">
      <FileButton label="Choose the file" @choose="form.targetsFile = $event[0]" />
      <span class="truncate">{{ baseName(form.targetsFile ?? '') }}</span>
    </div>
    <div v-if="!isSurvey" class="columns">
      <SelectField
        v-model="form.span"
        label="Times"
        :options="spansFor(form.content).map((value) => ({ value, label: SPANS[value] }))"
      />
      <StepField
        v-if="form.span === 'step'"
        v-model="form.step"
        label="At"
        :times-ms="timeline.timesMs"
      />
    </div>
    <div v-if="form.span !== 'step'" class="columns">
      <StepField v-model="form.firstStep" label="From" :times-ms="timeline.timesMs" />
      <StepField v-model="form.lastStep" label="To" :times-ms="timeline.timesMs" />
    </div>
    <div class="columns">
      <SelectField
        v-model="form.format"
        label="Format"
        :options="exporting.formats.map((value) => ({ value, ...FORMATS[value] }))"
      />
      <NumberField
        v-if="form.content !== 'filled'"
        v-model="form.limit"
        :label="withUnit('Limit')"
        help="Adds the chance of reading above this."
        placeholder="None"
        optional
      />
    </div>
  </AppDialog>
</template>
