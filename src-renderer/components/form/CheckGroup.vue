<script setup lang="ts" generic="Value">
import CheckField from './CheckField.vue';
import FormField, { type FieldProps } from './FormField.vue';
import type { Option } from './options.ts';

const { options, columns = 2 } = defineProps<
  FieldProps & { options: readonly (Option<Value> & { help?: string })[]; columns?: number }
>();
/** In the order of the options. */
const chosen = defineModel<Value[]>({ required: true });

function set(changed: Value, isOn: boolean): void {
  chosen.value = options
    .map(({ value }) => value)
    .filter((value) => (value === changed ? isOn : chosen.value.includes(value)));
}
</script>

<template>
  <FormField v-slot="{ id }" :label :help :hint :hide-label>
    <div class="checks" role="group" :aria-labelledby="`${id}-label`">
      <CheckField
        v-for="(option, at) in options"
        :key="at"
        :label="option.label"
        :help="option.help"
        :disabled
        :model-value="chosen.includes(option.value)"
        @update:model-value="set(option.value, $event)"
      />
    </div>
  </FormField>
</template>

<style scoped>
.checks {
  display: grid;
  grid-template-columns: repeat(v-bind(columns), auto);
  gap: 5px 8px;
}
</style>
