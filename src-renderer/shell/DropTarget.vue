<script setup lang="ts">
import { Upload } from '@lucide/vue';
import { ref } from 'vue';
import { useNavigation } from '../stores/navigation.ts';

const navigation = useNavigation();
const isOver = ref(false);

function hover(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  isOver.value = true;
}

function drop({ dataTransfer }: DragEvent): void {
  isOver.value = false;
  if (dataTransfer?.files.length) navigation.beginImport([...dataTransfer.files]);
}
</script>

<template>
  <div @dragover="hover" @drop.prevent="drop">
    <slot />
    <div v-if="isOver" class="cover" @dragleave="isOver = false">
      <p class="floating row"><Upload :size="18" aria-hidden="true" /> Drop files to import them</p>
    </div>
  </div>
</template>

<style scoped>
.cover {
  position: fixed;
  inset: 0;
  z-index: 20;
  display: grid;
  place-content: center;
  border: 3px dashed var(--accent);
  background: color-mix(in srgb, var(--accent-soft) 70%, transparent);
}

p {
  padding: 14px 20px;
  font-size: 15px;
  font-weight: 600;
  pointer-events: none;
}
</style>
