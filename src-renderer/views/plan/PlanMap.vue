<script setup lang="ts">
import { computed, markRaw } from 'vue';
import { SCALES } from '../../../src-shared/presentation/colours.ts';
import type { Area, Position } from '../../../src-shared/domain/geography.ts';
import { markersOf } from '../../../src-shared/presentation/plan-figures.ts';
import AppButton from '../../components/AppButton.vue';
import AreaDrawer from '../../components/map/AreaDrawer.vue';
import AreaLayer from '../../components/map/AreaLayer.vue';
import MapMarker from '../../components/map/MapMarker.vue';
import MapView from '../../components/map/MapView.vue';
import PointLayer from '../../components/map/PointLayer.vue';
import RasterLayer from '../../components/map/RasterLayer.vue';
import RoadLayer from '../../components/map/RoadLayer.vue';
import StateMessage from '../../components/StateMessage.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import MapFigures from './MapFigures.vue';
import { useEditor } from './use-editor.ts';
import { COLOURS, usePicture } from './use-picture.ts';
import { usePlanner } from './use-planner.ts';

const [{ positions, roads, summary }, choices, datasets] = [
  useDataset(),
  useChoices(),
  useDatasets(),
];
const [jobs, planner, editor, picture] = [useJobs(), usePlanner(), useEditor(), usePicture()];

const study = useStudy();
const map = computed(() => editor.shown?.map);
const isRetiring = computed(() => editor.shown?.brief.retire !== null);
const isDrawing = computed(() => choices.tool === 'area' || choices.tool === 'exclusions');
const failure = computed(
  () => !choices.plan && !isDrawing.value && planner.planning.status?.failure?.message,
);
const title = computed(() => (map.value ? `Expected error ${choices.layer} the plan` : 'Sensors'));
const framed = computed(() => {
  const [{ candidates }, { area }] = [choices.form, study];
  const { hasRoads, places = [] } = datasets.layout.reply ?? {};
  const listed = (candidates ?? (hasRoads ? places : [])).flatMap(({ position }) => position ?? []);
  return area?.flat(2).map(([lon, lat]) => ({ lat, lon })) ?? [...positions.value, ...listed];
});
const markers = computed(() => markersOf(editor.shown?.sites ?? []));

function dismissFailure(): void {
  const { status } = planner.planning;
  if (status) void jobs.dismiss(status.id);
}

function finishDrawing(drawn: Area): void {
  if (choices.tool === 'area') study.area = drawn;
  else choices.form.exclusions = markRaw([...choices.form.exclusions, ...drawn]);
  choices.tool = null;
}

function placeSite(position: Position): void {
  if (choices.tool !== 'site' || isRetiring.value) return;
  editor.add({ id: '', position });
  choices.tool = null;
}

function retireSensor(id: string): void {
  editor.add({ id, position: null });
  choices.tool = null;
}
</script>

<template>
  <MapView
    :title
    :frame="framed"
    :legend="picture.legend"
    :local-frame="summary.localFrame"
    @pick="placeSite"
  >
    <RasterLayer
      v-if="map && 'grid' in map"
      :grid="map.grid"
      :values="map[choices.layer]"
      :scale="SCALES.uncertainty"
      :range="picture.range"
      :describe="picture.describe"
    />
    <RoadLayer
      v-else-if="roads"
      :drawing="roads"
      :layer="picture.roads"
      :describe="picture.describeStretch"
    />
    <AreaLayer v-if="study.area" :area="study.area" hollow />
    <AreaLayer
      v-if="choices.form.size !== 'retire'"
      :area="choices.form.exclusions"
      :colour="COLOURS.excluded"
    />
    <PointLayer :points="picture.backdrop" />
    <PointLayer
      :points="picture.sensors"
      :on-pick="choices.tool === 'site' && isRetiring ? retireSensor : undefined"
    />
    <PointLayer :points="picture.rivals" />
    <MapMarker
      v-for="{ site, position, beside } in markers"
      :key="site.rank"
      :position
      :beside
      :title="`Site ${site.rank}: ${site.street ?? site.id}`"
      :text="String(site.rank)"
      :colour="COLOURS[site.pinned ? 'pinned' : isRetiring ? 'retired' : 'added']"
      :draggable="!isRetiring"
      @drag="editor.drag(site.rank, $event)"
      @move="editor.move(site.rank, $event)"
      @pick="Object.assign(choices, { picked: site.rank, tab: 'sites' })"
      @remove="editor.remove(site)"
    />
    <AreaDrawer
      v-if="isDrawing"
      :key="choices.tool ?? ''"
      @done="finishDrawing"
      @cancel="choices.tool = null"
    />
    <template v-if="editor.shown && !isDrawing" #corner>
      <MapFigures :plan="editor.shown" :refusal="editor.refusal" />
    </template>
    <template v-if="failure" #message>
      <StateMessage kind="failed" title="No plan could be made" :text="failure">
        <AppButton @click="dismissFailure">Dismiss</AppButton>
      </StateMessage>
    </template>
  </MapView>
</template>
