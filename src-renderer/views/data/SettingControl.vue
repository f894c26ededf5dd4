<script setup lang="ts">
import { computed } from 'vue';
import CheckField from '../../components/form/CheckField.vue';
import NumberField from '../../components/form/NumberField.vue';
import SelectField from '../../components/form/SelectField.vue';
import TextField from '../../components/form/TextField.vue';
import { FIELDS, LOCAL_METRES, type Correctable } from './setting-fields.ts';
import { useSetting } from './use-setting.ts';

const { setting } = defineProps<{ setting: Correctable }>();

const field = computed(() => FIELDS[setting]);
const words = computed(() => ({ label: field.value.label, help: field.value.help }));
const { options, placeholder, text, number, isOn } = useSetting(() => setting);
const isLocal = computed({
  get: () => text.value === 'local',
  set: (isOn) => (text.value = isOn ? 'local' : ''),
});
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
  <div v-else-if="setting === 'crs'" class="whole stack">
    <TextField v-model="text" v-bind="words" :placeholder :disabled="isLocal" />
    <CheckField
      v-model="isLocal"
      :label="LOCAL_METRES"
      help="Positions are plain x and y, as in a building or a field, with no place on Earth."
    />
  </div>
  <SelectField v-else-if="options.length > 0" v-model="text" v-bind="words" :options />
  <TextField v-else v-model="text" v-bind="words" :placeholder />
</template>

<style scoped>
.whole {
  grid-column: 1 / -1;
}
</style>
