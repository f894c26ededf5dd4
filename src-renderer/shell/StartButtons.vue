<script setup lang="ts">
import { Play, Route, Upload } from '@lucide/vue';
import AppButton from '../components/AppButton.vue';
import { useDatasets } from '../stores/datasets.ts';
import { useNavigation } from '../stores/navigation.ts';

const [datasets, navigation] = [useDatasets(), useNavigation()];
</script>

<template>
  <AppButton kind="primary" :icon="Play" @click="datasets.openExample()"
    >Open the example</AppButton
  >
  <AppButton :icon="Route" @click="datasets.openExample('datasets.addRoadExample')"
    >Open the road example</AppButton
  >
  <AppButton :icon="Upload" @click="navigation.beginImport()">Import my data</AppButton>
</template>
