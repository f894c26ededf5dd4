<script setup lang="ts">
import FormField, { type FieldProps } from './FormField.vue';

defineProps<FieldProps & { type?: 'date'; placeholder?: string; required?: boolean }>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <FormField v-slot="{ id }" :label :help :hint :hide-label>
    <input :id v-model="text" class="control" :type :placeholder :required :disabled />
  </FormField>
</template>
