<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import SelectField from '../../components/form/SelectField.vue';
import NoteBox from '../../components/NoteBox.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useChoices } from './choices.ts';
import { useModel } from './use-model.ts';

defineEmits<{ train: [] }>();

const [{ summary }, model] = [useDataset(), useModel()];
const [choices, models, navigation] = [useChoices(), useModels(), useNavigation()];
const options = computed(() => [
  ...(model.current ? [] : [{ value: null, label: 'None yet', disabled: true }]),
  ...models.finished.map(({ id, name }) => ({ value: id, label: name })),
]);
const isBorrowed = computed(
  () => model.current?.dataset !== summary.name && model.current?.dataChecksum !== summary.checksum,
);
</script>

<template>
  <PanelSection title="Model" help="A method fitted on all the sensors and stored: a checkpoint.">
    <SelectField
      label="Model"
      hide-label
      :hint="model.current?.explanation"
      :options
      :model-value="model.current?.id ?? null"
      @update:model-value="choices.modelId = $event"
    />
    <NoteBox v-if="model.current && isBorrowed" tone="warning">
      This model was trained on other data, so its bands may not hold here. Test it under Evaluate.
    </NoteBox>
    <NoteBox v-else-if="model.current?.method === 'kriging' && models.finished.length === 1">
      Kriging is the quick answer. The full comparison shows whether another method does better.
    </NoteBox>
    <div class="columns">
      <AppButton @click="navigation.go('evaluate')">Compare methods</AppButton>
      <AppButton @click="$emit('train')">Train a model…</AppButton>
    </div>
  </PanelSection>
</template>
