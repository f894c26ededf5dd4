<script setup lang="ts">
import { Download, Save } from '@lucide/vue';
import AppButton from '../../components/AppButton.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import PopoverButton from '../../components/PopoverButton.vue';
import { useChoices } from './choices.ts';
import { usePlanner } from './use-planner.ts';
import { useSavedPlans } from './use-saved-plans.ts';

const FORMATS = { csv: 'CSV', geojson: 'GeoJSON', kml: 'KML', xlsx: 'Excel' };

const [choices, planner, saved] = [useChoices(), usePlanner(), useSavedPlans()];
</script>

<template>
  <JobProgress v-if="choices.plan || planner.planning.isBusy" :job="planner.planning.status" />
  <p v-if="planner.missing ?? planner.isOutdated" class="muted small" role="status">
    {{ planner.missing ?? 'The plan on show was made with other settings.' }}
  </p>
  <div class="row">
    <AppButton
      class="grow"
      kind="primary"
      :disabled="planner.planning.isBusy || planner.missing !== null"
      @click="planner.plan()"
    >
      {{ choices.plan ? 'Plan again' : 'Make a plan' }}
    </AppButton>
    <template v-if="choices.plan">
      <AppButton :icon="Save" @click="saved.save()">Save</AppButton>
      <PopoverButton kind="plain" :icon="Download" label="Export">
        <template #button>Export</template>
        <div class="formats stack">
          <AppButton
            v-for="(name, extension) in FORMATS"
            :key="extension"
            kind="quiet"
            @click="saved.exportAs(extension)"
          >
            {{ name }}
          </AppButton>
        </div>
      </PopoverButton>
    </template>
  </div>
</template>

<style scoped>
.formats {
  gap: 0;
}
</style>
