<script setup lang="ts">
import { Upload } from '@lucide/vue';
import AppButton from '../../components/AppButton.vue';
import FileButton from '../../components/form/FileButton.vue';
import { useDatasets } from '../../stores/datasets.ts';
import { useImportDraft } from './draft.ts';

const [datasets, draft] = [useDatasets(), useImportDraft()];
</script>

<template>
  <div class="zone stack centred">
    <Upload :size="28" class="muted" aria-hidden="true" />
    <h2>
      {{
        draft.appendTo ? `Drop new readings for “${draft.appendTo}” here` : 'Drop your files here'
      }}
    </h2>
    <p v-if="draft.appendTo" class="muted">
      They are read with the settings that the dataset was imported with.
    </p>
    <p v-else class="muted">
      Readings as they were exported, and a table of the sensors’ positions if they are not among
      them. Nothing leaves this computer.
    </p>
    <div class="row">
      <FileButton label="Choose files" kind="primary" multiple @choose="draft.add" />
      <AppButton v-if="datasets.all.length === 0" @click="datasets.openExample()"
        >Open the example</AppButton
      >
    </div>
    <p class="muted small">
      CSV and text, Excel, ODS, JSON, Parquet, HDF5, NumPy, GeoJSON, KML, shapefiles, zip and gzip.
      Roads also from GeoPackage and OpenStreetMap.
    </p>
  </div>
</template>

<style scoped>
.zone {
  flex: 1;
  gap: 12px;
  margin: 24px;
  padding: 24px;
  border: 2px dashed var(--border-strong);
  border-radius: 12px;
}

h2 {
  font-size: 16px;
}

p {
  max-width: 440px;
}
</style>
