<script setup lang="ts">
import { computed } from 'vue';
import CheckField from '../../components/form/CheckField.vue';
import NumberField from '../../components/form/NumberField.vue';
import SelectField from '../../components/form/SelectField.vue';
import TextField from '../../components/form/TextField.vue';
import { FIELDS, type Correctable } from './setting-fields.ts';
import { useSetting } from './use-setting.ts';

const { setting } = defineProps<{ setting: Correctable }>();

const field = computed(() => FIELDS[setting]);
const words = computed(() => ({ label: field.value.label, help: field.value.help }));
const { options, placeholder, text, number, isOn } = useSetting(() => setting);
</script>

<template>
  <CheckField v-if="field.kind === 'check'" v-model="isOn" v-bind="words" class="whole" />
  <NumberField
    v-else-if="field.kind === 'number'"
    v-model="number"
    v-bind="{ ...words, ...field.bounds }"
    optional
    :placeholder
  />
  <SelectField v-else-if="options.length > 0" v-model="text" v-bind="words" :options />
  <TextField v-else v-model="text" v-bind="words" :placeholder />
</template>

<style scoped>
.whole {
  grid-column: 1 / -1;
}
</style>
