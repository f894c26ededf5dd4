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

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
  readonly disabled?: boolean;
}

defineProps<Omit<FieldProps, 'disabled'>>();
const id = useId();
</script>

<template>
  <div class="field">
    <div class="label small" :class="{ 'visually-hidden': hideLabel }">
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
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}

.label {
  display: flex;
  align-items: center;
  gap: 3px;
  color: var(--muted);
  font-weight: 520;
}
</style>
