<script setup lang="ts">
import FormField, { type FieldProps } from './FormField.vue';

defineProps<FieldProps & { min: number; max: number; step?: number; valueText: string }>();
const value = defineModel<number>({ required: true });
</script>

<template>
  <FormField :label :help :hint :hide-label>
    <template #beside>
      <span class="value grow" aria-hidden="true">{{ valueText }}</span>
    </template>
    <template #default="{ id }">
      <input
        :id
        v-model.number="value"
        type="range"
        :min
        :max
        :step
        :disabled
        :aria-valuetext="valueText"
      />
    </template>
  </FormField>
</template>

<style scoped>
.value {
  color: var(--text);
  font-variant-numeric: tabular-nums;
  font-weight: 600;
  text-align: right;
}

input {
  margin: 2px 0;
}
</style>
