<script setup lang="ts">
import { computed } from 'vue';
import type { Inspection } from '../../../src-shared/api/data.ts';
import type { RoadDrawing } from '../../../src-shared/domain/roads.ts';
import SegmentedField from '../../components/form/SegmentedField.vue';
import MapView from '../../components/map/MapView.vue';
import PointLayer from '../../components/map/PointLayer.vue';
import RoadLayer from '../../components/map/RoadLayer.vue';
import StateMessage from '../../components/StateMessage.vue';
import { isSurvey } from '../../composables/times.ts';
import { useHealth } from './health/use-health.ts';
import SnapCard from './SnapCard.vue';
import SnapLayer from './SnapLayer.vue';
import { usePicture } from './use-picture.ts';
import { useSnaps } from './use-snaps.ts';

const MODES = { mean: 'Mean', gaps: 'Gaps' };

const { inspection } = defineProps<{
  inspection: Inspection;
  roads: RoadDrawing | null;
  isDraft: boolean;
}>();

const [snaps, health, picture] = [useSnaps(), useHealth(), usePicture(() => inspection)];
const picked = computed(() =>
  inspection.roads ? inspection.bySensor.find(({ id }) => id === snaps.pickedId) : undefined,
);
const hasPositions = computed(() => picture.positions.length > 0);
const onPick = computed(() => {
  if (health.isOpen) return health.chooseSensor;
  return inspection.roads ? (id: string) => void (snaps.pickedId = id) : undefined;
});
</script>

<template>
  <MapView
    title="The sensors"
    :frame="picture.positions"
    :legend="hasPositions ? picture.legend : []"
    :without-graph="isDraft"
    :local-frame="inspection.localFrame"
  >
    <RoadLayer v-if="roads" :drawing="roads" />
    <SnapLayer v-if="inspection.roads" :sensors="inspection.bySensor" />
    <PointLayer :points="picture.far" />
    <PointLayer :points="picture.sensors" :on-pick />
    <PointLayer :points="picture.chosen" />
    <template #corner>
      <SnapCard v-if="picked" :sensor="picked" :is-draft />
      <SegmentedField
        v-else-if="hasPositions && !isSurvey(inspection)"
        v-model="picture.mode"
        label="The map shows"
        hide-label
        :options="MODES"
      />
    </template>
    <template v-if="!hasPositions" #message>
      <StateMessage
        title="These sensors have no positions"
        :text="
          inspection.edges > 0
            ? 'Their edges are enough for estimates, but not for a map.'
            : 'Estimates need a table of stations with the same ids as the readings.'
        "
      />
    </template>
  </MapView>
</template>
