<script setup lang="ts">
import { X } from '@lucide/vue';
import { useTemplateRef, watchPostEffect } from 'vue';
import AppButton from '../components/AppButton.vue';
import NoteBox from '../components/NoteBox.vue';
import { useNotices } from '../stores/notices.ts';

const notices = useNotices();
const list = useTemplateRef('list');

// Only a popover that opens after a modal dialog lies above it.
watchPostEffect(() => {
  list.value?.togglePopover(false);
  list.value?.togglePopover(notices.all.length > 0);
});
</script>

<template>
  <aside ref="list" popover="manual" aria-label="Notices" aria-live="polite">
    <div v-for="{ id, tone, text } in notices.all" :key="id" class="notice floating">
      <NoteBox :tone>{{ text }}</NoteBox>
      <AppButton :icon="X" label="Dismiss" @click="notices.dismiss(id)" />
    </div>
  </aside>
</template>

<style scoped>
aside {
  inset: 52px 56px auto auto;
  width: 380px;
  padding: 0;
  border: 0;
  background: none;
  overflow: visible;
}

.notice {
  position: relative;
  margin-top: 6px;
}

.notice > :first-child {
  padding: 11px 38px 11px 12px;
}

button {
  position: absolute;
  top: 4px;
  right: 4px;
}
</style>
