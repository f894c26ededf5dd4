<script setup lang="ts">
import { useId } from 'vue';
import HelpTip from '../HelpTip.vue';

export interface FieldProps {
  label: string;
  /** The tooltip: the place for jargon. */
  help?: string;
  /** A line under the control. */
  hint?: string;
  /** For a field whose place makes its meaning plain. Screen readers still hear the label. */
  hideLabel?: boolean;
  disabled?: boolean;
}

defineProps<Omit<FieldProps, 'disabled'>>();
const id = useId();
</script>

<template>
  <div class="field stack">
    <div class="label row muted small" :class="{ 'visually-hidden': hideLabel }">
      <label :id="`${id}-label`" :for="id">{{ label }}</label>
      <HelpTip v-if="help" :text="help" />
      <slot name="beside" />
    </div>
    <slot :id />
    <p v-if="hint" class="muted small">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  gap: 3px;
}

.label {
  gap: 3px;
  font-weight: 520;
}
</style>
