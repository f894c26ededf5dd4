<script setup lang="ts" generic="Value extends number | null">
import { ref, watchEffect } from 'vue';
import FormField, { type FieldProps } from './FormField.vue';

const { min, max, whole, optional } = defineProps<
  FieldProps & {
    min?: number;
    max?: number;
    unit?: string;
    placeholder?: string;
    whole?: boolean;
    /** An empty box then means null. Otherwise it goes back to the last number. */
    optional?: boolean;
  }
>();
const value = defineModel<Value>({ required: true });

/** What is being typed, which a redraw must not wipe. */
const draft = ref('');
watchEffect(() => (draft.value = String(value.value ?? '')));

function keepDraft({ target }: Event): void {
  if (target instanceof HTMLInputElement) draft.value = target.value;
}

/** Writes back what was accepted, so that the box never shows a number that is not in use. */
function accept({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  const typed = whole ? Math.round(target.valueAsNumber) : target.valueAsNumber;
  const bounded = Math.min(max ?? Infinity, Math.max(min ?? -Infinity, typed));
  const fallback = optional ? null : value.value;
  const accepted = Number.isFinite(bounded) ? bounded : fallback;
  draft.value = target.value = String(accepted ?? '');
  value.value = accepted as Value;
}
</script>

<template>
  <FormField v-slot="{ id }" :label :help :hint :hide-label>
    <div class="row">
      <input
        :id
        class="control"
        type="number"
        :value="draft"
        :min
        :max
        :step="whole ? 1 : 'any'"
        :placeholder
        :disabled
        @input="keepDraft"
        @change="accept"
      />
      <span v-if="unit" class="unit muted small">{{ unit }}</span>
    </div>
  </FormField>
</template>

<style scoped>
.unit {
  white-space: nowrap;
}
</style>
