<script setup lang="ts" generic="Value">
import FormField, { type FieldProps } from './FormField.vue';
import { listOf, type Options } from './options.ts';

defineProps<FieldProps & { options: Options<Value> }>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <FormField v-slot="{ id }" :label :help :hint :hide-label>
    <select :id v-model="chosen" class="control" :disabled>
      <option
        v-for="(option, at) in listOf(options)"
        :key="at"
        :value="option.value"
        :disabled="option.disabled"
      >
        {{ option.label }}
      </option>
    </select>
  </FormField>
</template>
