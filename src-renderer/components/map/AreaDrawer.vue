<script setup lang="ts">
import { Undo2 } from '@lucide/vue';
import type { Area } from '../../../src-shared/domain/geography.ts';
import AppButton from '../AppButton.vue';
import { useAreaDrawing } from './use-area-drawing.ts';

const emit = defineEmits<{ done: [area: Area]; cancel: [] }>();

const { canFinish, finish, undo } = useAreaDrawing(
  (area) => emit('done', area),
  () => emit('cancel'),
);
</script>

<template>
  <div class="drawer floating row">
    <span role="status">Click each corner of the area.</span>
    <AppButton :icon="Undo2" label="Take back the last corner" @click="undo" />
    <AppButton @click="emit('cancel')">Cancel</AppButton>
    <AppButton kind="primary" :disabled="!canFinish" @click="finish">Finish</AppButton>
  </div>
</template>

<style scoped>
.drawer {
  right: 10px;
  bottom: 22px;
  z-index: 1;
  padding: 5px 5px 5px 12px;
}
</style>
