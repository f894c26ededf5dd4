<script setup lang="ts">
import { RefreshCw } from '@lucide/vue';
import AppButton from '../AppButton.vue';
import NoteBox from '../NoteBox.vue';

/** The mark of a result that no longer fits, with the one button that makes it again. */
defineProps<{ text: string; action: string; disabled?: boolean }>();
defineEmits<{ refresh: [] }>();
</script>

<template>
  <NoteBox tone="warning">
    <p><strong>Out of date.</strong> {{ text }}</p>
    <div class="actions row wrap">
      <AppButton :icon="RefreshCw" :disabled @click="$emit('refresh')">{{ action }}</AppButton>
      <slot />
    </div>
  </NoteBox>
</template>

<style scoped>
.actions {
  margin-top: 6px;
}
</style>
