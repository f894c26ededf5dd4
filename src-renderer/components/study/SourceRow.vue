<script setup lang="ts">
import { PenLine, X } from '@lucide/vue';
import AppButton from '../AppButton.vue';
import FileButton from '../form/FileButton.vue';
import HelpTip from '../HelpTip.vue';

/** One input that is drawn or loaded: what it holds now, and the ways to change it. */
defineProps<{
  label: string;
  help: string;
  state: string;
  isSet?: boolean;
  isDrawing?: boolean;
  onDraw?: () => void;
  onLoad?: (file: string) => void;
}>();
const emit = defineEmits<{ clear: [] }>();
</script>

<template>
  <div class="source row" role="group" :aria-label="label">
    <div class="grow">
      <div>{{ label }} <HelpTip :text="help" /></div>
      <div class="muted small truncate" :title="state">{{ state }}</div>
    </div>
    <AppButton v-if="isSet" :icon="X" label="Clear" @click="emit('clear')" />
    <AppButton
      v-if="onDraw"
      kind="plain"
      :icon="PenLine"
      label="Draw"
      :aria-pressed="isDrawing"
      @click="onDraw"
    />
    <FileButton v-if="onLoad" label="Load" @choose="onLoad($event[0])" />
    <slot />
  </div>
</template>

<style scoped>
.source {
  gap: 4px;
}
</style>
