<script setup lang="ts">
import { computed } from 'vue';
import type { StoredCheckpoint } from '../../../src-shared/api/project.ts';
import { modelMisfitText } from '../../../src-shared/domain/provenance.ts';
import { fitText } from '../../composables/covariates.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import OutdatedNote from './OutdatedNote.vue';

const { model } = defineProps<{ model: StoredCheckpoint | null | undefined }>();
const [{ data }, models] = [useDataset(), useModels()];

/** A model's only settings that can go out of date are its covariates. */
const words = computed(() => {
  if (!model?.outdated) return null;
  return model.outdated === 'other settings'
    ? {
        text: `The covariates have changed since the model "${model.name}" was trained ${fitText(model.covariates)}.`,
        action: 'Train it with these covariates',
      }
    : { text: modelMisfitText(model.name, model.outdated), action: 'Train it on these data' };
});
</script>

<template>
  <OutdatedNote
    v-if="model && words"
    v-bind="words"
    :disabled="models.awaited.includes(data.id)"
    @refresh="models.trainAgain(data, model)"
  />
</template>
