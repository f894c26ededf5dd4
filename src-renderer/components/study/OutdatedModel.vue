<script setup lang="ts">
import type { StoredCheckpoint } from '../../../src-shared/api/project.ts';
import { modelMisfitText } from '../../../src-shared/domain/provenance.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import OutdatedNote from './OutdatedNote.vue';

defineProps<{ model: StoredCheckpoint | null | undefined }>();
const [{ data }, models] = [useDataset(), useModels()];
</script>

<template>
  <OutdatedNote
    v-if="model?.outdated"
    :text="modelMisfitText(model.name, model.outdated)"
    action="Train it on these data"
    :disabled="models.awaited.includes(data.id)"
    @refresh="models.trainAgain(data, model)"
  />
</template>
