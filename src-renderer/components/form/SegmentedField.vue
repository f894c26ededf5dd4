<script setup lang="ts" generic="Value">
import FormField, { type FieldProps } from './FormField.vue';
import { listOf, type Options } from './options.ts';

defineProps<FieldProps & { options: Options<Value> }>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <FormField v-slot="{ id }" :label :help :hint :hide-label>
    <div class="segments" role="radiogroup" :aria-labelledby="`${id}-label`">
      <label v-for="(option, at) in listOf(options)" :key="at">
        <input
          v-model="chosen"
          type="radio"
          :name="id"
          :value="option.value"
          :disabled="disabled || option.disabled"
        />
        {{ option.label }}
      </label>
    </div>
  </FormField>
</template>

<style scoped>
.segments {
  display: flex;
  gap: 2px;
  padding: 2px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--background);
}

label {
  position: relative;
  flex: auto;
  padding: 3px 8px;
  border-radius: 4px;
  color: var(--muted);
  font-weight: 540;
  text-align: center;
  white-space: nowrap;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  border-radius: inherit;
  appearance: none;
  cursor: pointer;
}

label:has(:checked) {
  background: var(--surface);
  color: var(--accent);
  box-shadow: 0 0 0 1px var(--border-strong);
}

label:has(:disabled) {
  opacity: 0.5;
}
</style>
