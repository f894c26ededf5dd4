<script setup lang="ts">
import { Download, Save } from '@lucide/vue';
import { scopeOf } from '../../../src-shared/domain/study.ts';
import AppButton from '../../components/AppButton.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import PopoverButton from '../../components/PopoverButton.vue';
import OutdatedNote from '../../components/study/OutdatedNote.vue';
import { suitsPositions } from '../../composables/positions.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import { useChosenPlan } from './use-chosen-plan.ts';
import { usePlanner } from './use-planner.ts';
import { useSavedPlans } from './use-saved-plans.ts';

const FORMATS = { csv: 'CSV', geojson: 'GeoJSON', kml: 'KML', xlsx: 'Excel' };

const [choices, planner, saved] = [useChoices(), usePlanner(), useSavedPlans()];
const [{ summary }, chosen, study] = [useDataset(), useChosenPlan(), useStudy()];
const formats = Object.entries(FORMATS).filter(([format]) => suitsPositions(format, summary));

/** The other way to make the two agree. A plan for no limit leaves the study's as it is. */
function restoreStudy(): void {
  if (!choices.plan) return;
  const scope = scopeOf(choices.plan);
  study.change({ covariates: [], ...scope, limit: scope.limit ?? study.limit });
}
</script>

<template>
  <JobProgress v-if="choices.plan || planner.planning.isBusy" :job="planner.planning.status" />
  <OutdatedNote
    v-if="chosen.misfit && !planner.planning.isBusy"
    :text="chosen.misfit"
    action="Refresh the plan"
    :disabled="planner.missing !== null"
    @refresh="planner.plan()"
  >
    <AppButton v-if="chosen.isOfTheseData(choices.plan)" @click="restoreStudy"
      >Use its settings</AppButton
    >
  </OutdatedNote>
  <p v-if="planner.missing ?? planner.isFormChanged" class="muted small" role="status">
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
            v-for="[extension, name] in formats"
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
