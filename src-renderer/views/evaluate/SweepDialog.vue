<script setup lang="ts">
import { OVERRIDE_FIELDS } from '../../../src-shared/presentation/override-fields.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import AppDialog from '../../components/AppDialog.vue';
import CheckGroup from '../../components/form/CheckGroup.vue';
import SelectField from '../../components/form/SelectField.vue';
import TextField from '../../components/form/TextField.vue';
import ExpectedTime from '../../components/training/ExpectedTime.vue';
import { PATTERNS } from './labels.ts';
import { useSweepForm } from './use-sweep-form.ts';

const SETTINGS = [
  { value: null, label: 'Nothing' },
  ...OVERRIDE_FIELDS.map(({ name, title }) => ({ value: name, label: title })),
];

const emit = defineEmits<{ close: [] }>();

const sweep = useSweepForm();
const { form } = sweep;

function submit(): void {
  sweep.start();
  emit('close');
}
</script>

<template>
  <AppDialog
    title="Sweep"
    wide
    :action="`Start ${sweep.runCount > 0 ? counted(sweep.runCount, 'run') : ''}`"
    :disabled="sweep.fault !== null"
    @close="emit('close')"
    @submit="submit"
  >
    <p class="muted">
      Runs the panel’s methods and seeds for every combination below. Runs that are already stored
      are kept, so a stopped sweep goes on where it left off.
    </p>
    <TextField v-model="form.ratiosText" label="Missing ratios (%)" />
    <CheckGroup v-model="form.patterns" label="Patterns" :options="PATTERNS" :columns="3" />
    <div class="columns">
      <SelectField v-model="form.varied" label="Also vary" :options="SETTINGS" />
      <TextField v-model="form.valuesText" label="Over the values" :disabled="!form.varied" />
    </div>
    <template #status>
      <ExpectedTime class="grow" :seconds="sweep.seconds" :failure="sweep.fault" />
    </template>
  </AppDialog>
</template>
