<script setup lang="ts">
import { Pencil, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../components/AppButton.vue';
import SelectField from '../components/form/SelectField.vue';
import { sizeText } from '../composables/times.ts';
import { useDatasets } from '../stores/datasets.ts';

const datasets = useDatasets();
const options = computed(() => datasets.all.map(({ name }) => ({ value: name, label: name })));
</script>

<template>
  <div v-if="datasets.current" class="picker row">
    <SelectField
      class="list"
      label="Dataset"
      hide-label
      :options
      :model-value="datasets.current.name"
      @update:model-value="datasets.chosenName = $event"
    />
    <AppButton
      :icon="Pencil"
      label="Rename the dataset"
      @click="datasets.rename(datasets.current.name)"
    />
    <AppButton
      :icon="Trash2"
      label="Delete the dataset"
      @click="datasets.remove(datasets.current.name)"
    />
    <span class="facts muted small truncate">
      {{ sizeText(datasets.current, datasets.layout.reply) }}
    </span>
    <span v-if="datasets.current.simulated" class="badge">Simulated data</span>
  </div>
</template>

<style scoped>
.picker {
  gap: 2px;
}

.list {
  flex: none;
  width: 220px;
  margin-right: 2px;
  font-weight: 540;
}

.facts {
  margin: 0 8px;
}
</style>
