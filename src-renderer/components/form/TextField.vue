<script setup lang="ts">
import FormField, { type FieldProps } from './FormField.vue';

defineProps<
  FieldProps & {
    type?: 'text' | 'date' | 'datetime-local';
    placeholder?: string;
    required?: boolean;
    /** Makes it a box of several lines. */
    rows?: number;
  }
>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <FormField v-slot="{ id }" :label :help :hint :hide-label>
    <textarea v-if="rows" :id v-model="text" class="control" :rows :placeholder :disabled />
    <input v-else :id v-model="text" class="control" :type :placeholder :required :disabled />
  </FormField>
</template>

<style scoped>
textarea {
  resize: vertical;
}
</style>
