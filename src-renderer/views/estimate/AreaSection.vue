<script setup lang="ts">
import { PenLine, X } from '@lucide/vue';
import AppButton from '../../components/AppButton.vue';
import FileButton from '../../components/form/FileButton.vue';
import PanelSection from '../../components/PanelSection.vue';
import { areaFilesText } from '../../composables/positions.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';

const [{ summary }, choices, study] = [useDataset(), useChoices(), useStudy()];
</script>

<template>
  <PanelSection
    title="Area"
    :help="`Clips the map and exported grids, and holds for Plan and Report too. ${areaFilesText(summary)}`"
  >
    <div class="columns">
      <AppButton
        :icon="PenLine"
        :aria-pressed="choices.isDrawing"
        @click="choices.isDrawing = !choices.isDrawing"
      >
        Draw
      </AppButton>
      <FileButton label="Load" @choose="study.loadArea($event[0])" />
      <AppButton :icon="X" :disabled="!study.area" @click="study.area = null">Clear</AppButton>
    </div>
  </PanelSection>
</template>
