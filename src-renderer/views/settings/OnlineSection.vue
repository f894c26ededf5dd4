<script setup lang="ts">
import CheckField from '../../components/form/CheckField.vue';
import TextField from '../../components/form/TextField.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useBasemap } from '../../stores/basemap.ts';

const { online } = useBasemap();
</script>

<template>
  <PanelSection title="Online tiles">
    <CheckField
      v-model="online.isOn"
      label="Load tiles from a server"
      hint="The requests tell that server where your sensors are."
    />
    <!-- Locked while on, or each half-typed address would be sent requests. -->
    <TextField
      v-model="online.template"
      label="Tile address"
      help="Holds {z}, {x} and {y}. Switch online tiles off to change it."
      :disabled="online.isOn"
    />
    <TextField v-model="online.credit" label="Credit on the map" />
  </PanelSection>
</template>
