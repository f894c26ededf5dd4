<script setup lang="ts">
import FormField, { type FieldProps } from './FormField.vue';

defineProps<
  FieldProps & { type?: 'date'; placeholder?: string; required?: boolean; maxlength?: number }
>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <FormField v-slot="{ id }" :label :help :hint :hide-label>
    <input
      :id
      v-model="text"
      class="control"
      :type
      :placeholder
      :required
      :disabled
      :maxlength
      :max="type && '9999-12-31'"
    />
  </FormField>
</template>
