<script setup lang="ts">
import { X } from '@lucide/vue';
import { baseName } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import FileButton from '../../components/form/FileButton.vue';
import NoteBox from '../../components/NoteBox.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useBasemap } from '../../stores/basemap.ts';

const basemap = useBasemap();
</script>

<template>
  <PanelSection
    title="Basemap"
    help="A PMTiles or MBTiles file gives streets without a connection. The project remembers where the file is."
  >
    <div v-if="basemap.stored.archive || basemap.stored.fault" class="row">
      <NoteBox v-if="basemap.stored.fault" class="grow" tone="warning">
        {{ basemap.stored.fault }}
      </NoteBox>
      <span v-else class="grow truncate">{{ baseName(basemap.stored.archive?.file ?? '') }}</span>
      <AppButton :icon="X" label="Remove the tile file" @click="basemap.setArchive(null)" />
    </div>
    <p v-else class="muted small">Maps show country outlines until you add tiles.</p>
    <FileButton
      label="Choose a tile file"
      accept=".pmtiles,.mbtiles"
      @choose="basemap.setArchive($event[0])"
    />
  </PanelSection>
  <PanelSection title="Layers" help="Districts, roads or rivers, drawn as outlines on every map.">
    <div v-for="{ name } in basemap.stored.layers" :key="name" class="row">
      <span class="grow truncate">{{ name }}</span>
      <AppButton :icon="X" :label="`Remove the layer ${name}`" @click="basemap.removeLayer(name)" />
    </div>
    <FileButton
      label="Add a GeoJSON layer"
      accept=".geojson,.json"
      @choose="basemap.addLayer($event[0])"
    />
  </PanelSection>
</template>
