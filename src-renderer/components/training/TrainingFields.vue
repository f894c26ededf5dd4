<script setup lang="ts">
import { engineNameSchema, type TrainingSettings } from '../../../src-shared/domain/training.ts';
import {
  OVERRIDE_FIELDS,
  withOverride,
  type OverrideField,
} from '../../../src-shared/presentation/override-fields.ts';
import AppButton from '../AppButton.vue';
import NumberField from '../form/NumberField.vue';
import SegmentedField from '../form/SegmentedField.vue';
import SelectField from '../form/SelectField.vue';

const PRESETS = { quick: 'Quick', standard: 'Standard', paper: 'Paper' };
const ENGINES = [
  { value: 'auto' as const, label: 'Fastest' },
  ...engineNameSchema.options.map((value) => ({ value, label: value })),
];
const AS_PRESET = { value: null, label: 'As the preset' };

const training = defineModel<TrainingSettings>({ required: true });

function change(changes: Partial<TrainingSettings>): void {
  training.value = { ...training.value, ...changes };
}

function override({ name }: OverrideField, value: number | string | null): void {
  change({ overrides: withOverride(training.value.overrides, name, value) });
}

function numberIn({ name }: OverrideField): number | null {
  const value = training.value.overrides[name];
  return typeof value === 'number' ? value : null;
}
</script>

<template>
  <SegmentedField
    label="Preset"
    help="How long the neural methods train. Paper follows the published schedule, which takes far longer."
    :options="PRESETS"
    :model-value="training.preset"
    @update:model-value="change({ preset: $event })"
  />
  <div class="fields">
    <SelectField
      label="Engine"
      help="Where the arithmetic runs. Settings lists the engines that work on this computer."
      :options="ENGINES"
      :model-value="training.engine"
      @update:model-value="change({ engine: $event })"
    />
    <NumberField
      label="Threads"
      placeholder="All"
      whole
      optional
      :min="1"
      :max="1024"
      :model-value="training.threads ?? null"
      @update:model-value="change({ threads: $event ?? undefined })"
    />
    <template v-for="field in OVERRIDE_FIELDS" :key="field.name">
      <SelectField
        v-if="field.choices"
        :label="field.title"
        :help="field.description"
        :options="[AS_PRESET, ...field.choices.map((value) => ({ value, label: value }))]"
        :model-value="training.overrides[field.name]?.toString() ?? null"
        @update:model-value="override(field, $event)"
      />
      <NumberField
        v-else
        :label="field.title"
        :help="field.description"
        :placeholder="AS_PRESET.label"
        optional
        :whole="field.type === 'integer'"
        :min="field.minimum"
        :max="field.maximum"
        :model-value="numberIn(field)"
        @update:model-value="override(field, $event)"
      />
    </template>
  </div>
  <AppButton v-if="Object.keys(training.overrides).length > 0" @click="change({ overrides: {} })">
    Go back to the preset
  </AppButton>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(130px, 1fr));
  gap: 10px;
}
</style>
