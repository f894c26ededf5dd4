<script setup lang="ts">
import { Pencil, Trash2 } from '@lucide/vue';
import { counted } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useDatasets } from '../../stores/datasets.ts';

const datasets = useDatasets();
</script>

<template>
  <PanelSection title="Datasets">
    <p v-if="datasets.all.length === 0" class="muted">This project has none yet.</p>
    <ul v-else class="plain-list">
      <li
        v-for="{ name, sensors } in datasets.all"
        :key="name"
        class="row"
        :class="{ current: name === datasets.current?.name }"
      >
        <button
          type="button"
          class="name grow row"
          :aria-current="name === datasets.current?.name"
          @click="datasets.chosenName = name"
        >
          <span class="grow truncate" :title="name">{{ name }}</span>
          <span class="muted small">{{ counted(sensors, 'sensor') }}</span>
        </button>
        <AppButton :icon="Pencil" :label="`Rename ${name}`" @click="datasets.rename(name)" />
        <AppButton :icon="Trash2" :label="`Delete ${name}`" @click="datasets.remove(name)" />
      </li>
    </ul>
  </PanelSection>
</template>

<style scoped>
li {
  gap: 0;
  border-radius: var(--radius);
}

li:hover {
  background: var(--hover);
}

li.current {
  background: var(--accent-soft);
  font-weight: 600;
}

.name {
  height: var(--control-height);
  padding: 0 8px;
  text-align: left;
  white-space: nowrap;
}

.name .muted {
  font-weight: 400;
}
</style>
