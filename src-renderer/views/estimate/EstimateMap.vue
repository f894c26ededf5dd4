<script setup lang="ts">
import { computed } from 'vue';
import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import type { Area, Position, Site } from '../../../src-shared/domain/geography.ts';
import { siteLabel } from '../../../src-shared/presentation/words.ts';
import AreaDrawer from '../../components/map/AreaDrawer.vue';
import AreaLayer from '../../components/map/AreaLayer.vue';
import MapMarker from '../../components/map/MapMarker.vue';
import MapView from '../../components/map/MapView.vue';
import PointLayer from '../../components/map/PointLayer.vue';
import RasterLayer from '../../components/map/RasterLayer.vue';
import RoadLayer from '../../components/map/RoadLayer.vue';
import { positionText } from '../../composables/positions.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import MapMessage from './MapMessage.vue';
import { useFrame } from './use-frame.ts';
import { usePicture } from './use-picture.ts';

const { sensors, positions, roads, hasLines, summary } = useDataset();
const [choices, frame, picture] = [useChoices(), useFrame(), usePicture()];

const study = useStudy();

const title = computed(() =>
  [picture.layer?.label ?? summary.name, frame.shown?.when].filter(Boolean).join(', '),
);
const framed = computed(
  () => study.area?.flat(2).map(([lon, lat]) => ({ lat, lon })) ?? positions.value,
);

function chart(place: Site | undefined): void {
  Object.assign(choices, { place, tab: 'series' });
}

const pickPlace = (position: Position): void =>
  chart({ id: positionText(position, summary), position });

const pickSensor = (id: string): void => chart(sensors.value.find((site) => site.id === id));

function clipTo(area: Area): void {
  [study.area, choices.isDrawing] = [area, false];
}
</script>

<template>
  <MapView
    :title
    :frame="framed"
    :legend="picture.legend"
    :local-frame="summary.localFrame"
    @pick="hasLines || pickPlace($event)"
  >
    <RasterLayer
      v-if="frame.shown?.grid && picture.layer"
      :grid="frame.shown.grid"
      :values="picture.layer.values"
      :scale="picture.layer.scale"
      :range="picture.layer.range"
      :hatched="frame.shown.extrapolated"
      :describe="picture.describeCell"
    />
    <RoadLayer
      v-else-if="roads"
      :drawing="roads"
      :layer="picture.layer"
      :extrapolated="frame.shown?.extrapolated"
      :describe="picture.describeCell"
      @pick="chart"
    />
    <AreaLayer v-if="study.area" :area="study.area" hollow />
    <PointLayer :points="picture.sensors" @pick="pickSensor" />
    <MapMarker
      v-if="choices.place?.position"
      :position="choices.place.position"
      :title="`Charted place: ${siteLabel(choices.place)}`"
      :colour="seriesColour(1)"
      :draggable="!hasLines"
      @move="pickPlace"
      @remove="choices.place = null"
    />
    <AreaDrawer v-if="choices.isDrawing" @done="clipTo" @cancel="choices.isDrawing = false" />
    <template v-if="frame.shown?.when" #corner>
      <p class="when floating">
        <strong>{{ frame.shown.when }}</strong> <span class="muted">{{ summary.timezone }}</span>
      </p>
    </template>
    <template v-if="!picture.layer && !choices.isDrawing" #message>
      <MapMessage />
    </template>
  </MapView>
</template>

<style scoped>
.when {
  padding: 5px 10px;
  font-variant-numeric: tabular-nums;
}

strong {
  font-weight: 600;
}
</style>
