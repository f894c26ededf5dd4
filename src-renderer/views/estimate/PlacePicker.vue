<script setup lang="ts">
import { computed } from 'vue';
import { siteLabel } from '../../../src-shared/presentation/words.ts';
import SelectField from '../../components/form/SelectField.vue';
import { useDatasets } from '../../stores/datasets.ts';
import { useChoices } from './choices.ts';

const [choices, datasets] = [useChoices(), useDatasets()];

const sites = computed(() => {
  const { places = [], sensors = [] } = datasets.layout.reply ?? {};
  return [...places, ...sensors];
});
const options = computed(() => [
  { value: null, label: 'Choose a station', disabled: true },
  ...sites.value.map((site) => ({ value: site.id, label: siteLabel(site) })),
]);
const chosenId = computed({
  get: () => sites.value.find(({ id }) => id === choices.place?.id)?.id ?? null,
  set: (chosen) => (choices.place = sites.value.find(({ id }) => id === chosen) ?? null),
});
</script>

<template>
  <SelectField v-model="chosenId" class="picker" label="Station" hide-label :options />
</template>

<style scoped>
.picker {
  flex: none;
  width: 160px;
}
</style>
