<script setup lang="ts" generic="Value">
import FormField, { type FieldProps, type Option } from './FormField.vue';

defineProps<FieldProps & { options: readonly Option<Value>[] }>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <FormField v-slot="{ id }" :label :help :hint :hide-label>
    <select :id v-model="chosen" class="control" :disabled>
      <option
        v-for="(option, at) in options"
        :key="at"
        :value="option.value"
        :disabled="option.disabled"
      >
        {{ option.label }}
      </option>
    </select>
  </FormField>
</template>
