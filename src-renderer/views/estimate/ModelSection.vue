<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import CovariateRow from '../../components/covariates/CovariateRow.vue';
import SelectField from '../../components/form/SelectField.vue';
import NoteBox from '../../components/NoteBox.vue';
import PanelSection from '../../components/PanelSection.vue';
import OutdatedModel from '../../components/study/OutdatedModel.vue';
import { useModels } from '../../stores/models.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useStudy } from '../../stores/study.ts';
import { useModel } from './use-model.ts';

defineEmits<{ train: [] }>();

const [model, models, navigation, study] = [useModel(), useModels(), useNavigation(), useStudy()];
const options = computed(() => [
  ...(model.current ? [] : [{ value: null, label: 'None yet', disabled: true }]),
  ...models.finished.map(({ id, name }) => ({ value: id, label: name })),
]);
</script>

<template>
  <PanelSection title="Model" help="A method fitted on all the sensors and stored: a checkpoint.">
    <SelectField
      label="Model"
      hide-label
      :hint="model.current?.explanation"
      :options
      :model-value="model.current?.id ?? null"
      @update:model-value="study.model = $event"
    />
    <CovariateRow />
    <OutdatedModel v-if="model.current?.outdated" :model="model.current" />
    <NoteBox v-else-if="model.current?.method === 'kriging' && models.finished.length === 1">
      Kriging is the quick answer. The full comparison shows whether another method does better.
    </NoteBox>
    <div class="columns">
      <AppButton @click="navigation.go('evaluate')">Compare methods</AppButton>
      <AppButton @click="$emit('train')">Train a model…</AppButton>
    </div>
  </PanelSection>
</template>
