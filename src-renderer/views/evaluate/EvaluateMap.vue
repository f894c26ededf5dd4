<script setup lang="ts">
import { computed, watch } from 'vue';
import type { Area } from '../../../src-shared/domain/geography.ts';
import SegmentedField from '../../components/form/SegmentedField.vue';
import SelectField from '../../components/form/SelectField.vue';
import AreaDrawer from '../../components/map/AreaDrawer.vue';
import AreaLayer from '../../components/map/AreaLayer.vue';
import MapView from '../../components/map/MapView.vue';
import PointLayer from '../../components/map/PointLayer.vue';
import RoadLayer from '../../components/map/RoadLayer.vue';
import StateMessage from '../../components/StateMessage.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import { describeHiding } from './labels.ts';
import { useComparison } from './use-comparison.ts';
import { usePicture } from './use-picture.ts';
import { splitOf, useRuns } from './use-runs.ts';

const MODES = { hidden: 'Sensors to hide', errors: 'Errors' };

const { sensors, positions, roads, summary } = useDataset();
const [choices, comparison, runs] = [useChoices(), useComparison(), useRuns()];
const picture = usePicture();

const runOptions = computed(() =>
  runs.all
    .filter((run) => run.id === runs.opened?.id || runs.compared.includes(run))
    .map((run) => ({
      value: run.id,
      label: `${runs.labelOf(run)} (${describeHiding(run.trial)})`,
    })),
);
const trial = computed(() => (picture.value.showsErrors ? runs.opened : choices)?.trial);
const region = computed(() => (trial.value?.folds ? undefined : trial.value?.region));

watch(
  [() => splitOf(choices.trial), () => choices.seedsText, () => choices.isDrawing],
  () => (choices.mapShows = 'hidden'),
);

function pick(id: string): void {
  if (!picture.value.showsErrors) comparison.toggleSensor(id);
  else if (runs.opened?.hidden.includes(id)) Object.assign(choices, { sensorId: id, tab: 'truth' });
}

function hideWithin(area: Area): void {
  Object.assign(choices.trial, {
    region: area,
    pattern: 'region',
    hidden: undefined,
    folds: undefined,
  });
  choices.isDrawing = false;
}
</script>

<template>
  <MapView
    :title="picture.title"
    :frame="positions"
    :legend="picture.legend"
    :local-frame="summary.localFrame"
  >
    <AreaLayer v-if="region" :area="region" />
    <RoadLayer v-if="roads" :drawing="roads" />
    <PointLayer :points="picture.points" @pick="pick" />
    <AreaDrawer v-if="choices.isDrawing" @done="hideWithin" @cancel="choices.isDrawing = false" />
    <template #corner>
      <SegmentedField
        v-if="runs.opened"
        v-model="choices.mapShows"
        label="The map shows"
        hide-label
        :options="MODES"
      />
      <SelectField
        v-if="picture.showsErrors && runs.opened"
        label="Run"
        class="run"
        hide-label
        :options="runOptions"
        :model-value="runs.opened.id"
        @update:model-value="choices.runId = $event"
      />
      <SelectField
        v-else-if="comparison.seeds.length > 1 && !(trial?.hidden ?? trial?.folds ?? region)"
        label="Seed on the map"
        hide-label
        :options="comparison.seeds.map((value) => ({ value, label: `Seed ${value}` }))"
        :model-value="comparison.seed"
        @update:model-value="choices.shownSeed = $event"
      />
    </template>
    <template v-if="sensors.length > 0 && positions.length === 0" #message>
      <StateMessage
        title="These sensors have no coordinates"
        text="An edge list is enough for a comparison, but a map needs a table of stations."
      />
    </template>
  </MapView>
</template>

<style scoped>
.run {
  max-width: 300px;
}
</style>
