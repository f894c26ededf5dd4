<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Inspection } from '../../../src-shared/api/data.ts';
import type { RoadDrawing } from '../../../src-shared/domain/roads.ts';
import { colourOf, SCALES } from '../../../src-shared/presentation/colours.ts';
import { snapText } from '../../../src-shared/presentation/road-words.ts';
import { figure, percent, siteLabel } from '../../../src-shared/presentation/words.ts';
import SegmentedField from '../../components/form/SegmentedField.vue';
import MapView from '../../components/map/MapView.vue';
import PointLayer from '../../components/map/PointLayer.vue';
import RoadLayer from '../../components/map/RoadLayer.vue';
import StateMessage from '../../components/StateMessage.vue';
import { isSurvey } from '../../composables/times.ts';
import { readingLabel } from './figures.ts';
import SnapCard from './SnapCard.vue';
import SnapLayer from './SnapLayer.vue';
import { FAR_COLOUR, useSnaps } from './use-snaps.ts';

const MODES = { mean: 'Mean', gaps: 'Gaps' };

const FAR = { shape: 'ring', radius: 11, colour: FAR_COLOUR } as const;

const { inspection } = defineProps<{
  inspection: Inspection;
  roads: RoadDrawing | null;
  isDraft: boolean;
}>();

const snaps = useSnaps();
const picked = computed(() =>
  inspection.roads ? inspection.bySensor.find(({ id }) => id === snaps.pickedId) : undefined,
);
const far = computed(() =>
  inspection.bySensor.flatMap((sensor) =>
    sensor.snap === null || sensor.snap?.isFar ? { ...sensor, ...FAR } : [],
  ),
);

const mode = ref<'mean' | 'gaps'>('mean');
const isOneStep = computed(() => isSurvey(inspection));
const showsGaps = computed(() => mode.value === 'gaps' && !isOneStep.value);
const positions = computed(() => inspection.bySensor.flatMap(({ position }) => position ?? []));
const valueOf = ({ mean, missingShare }: Inspection['bySensor'][number]): number | null =>
  showsGaps.value ? 100 * missingShare : mean;

const scale = computed(() => {
  const values = inspection.bySensor.flatMap((sensor) => valueOf(sensor) ?? []);
  const range = { min: Math.min(...values), max: Math.max(...values) };
  if (showsGaps.value)
    return {
      label: 'Missing (%)',
      scale: SCALES.exceedance,
      range: { min: 0, max: Math.max(1, range.max) },
    };
  return { label: readingLabel(inspection), scale: SCALES.estimate, range };
});

const points = computed(() =>
  inspection.bySensor.map((sensor) => {
    const value = valueOf(sensor);
    const look =
      value === null
        ? { shape: 'ring' as const }
        : { colour: colourOf(value, scale.value.scale, scale.value.range) };
    const amount = `${figure(sensor.mean)} ${inspection.unit}`;
    const tooltip = [
      siteLabel(sensor),
      ...(isOneStep.value
        ? [amount]
        : [`Mean ${amount}`, `${percent(sensor.missingShare, 1)} missing`]),
      ...(inspection.roads ? [snapText(sensor.snap)] : []),
    ];
    return { ...sensor, ...look, radius: 6, tooltip };
  }),
);
const legend = computed(() => [
  scale.value,
  ...(inspection.bySensor.some((sensor) => valueOf(sensor) === null)
    ? [{ label: 'No readings', shape: 'ring' as const }]
    : []),
  ...(inspection.roads ? [{ label: 'Snap, and direction of travel', shape: 'line' as const }] : []),
  ...(far.value.length > 0 ? [{ ...FAR, radius: 6, label: 'Far from a road' }] : []),
]);
</script>

<template>
  <MapView
    title="The sensors"
    :frame="positions"
    :legend="positions.length > 0 ? legend : []"
    :without-graph="isDraft"
    :local-frame="inspection.localFrame"
  >
    <RoadLayer v-if="roads" :drawing="roads" />
    <SnapLayer v-if="inspection.roads" :sensors="inspection.bySensor" />
    <PointLayer :points="far" />
    <PointLayer :points :on-pick="inspection.roads ? (id) => (snaps.pickedId = id) : undefined" />
    <template #corner>
      <SnapCard v-if="picked" :sensor="picked" :is-draft />
      <SegmentedField
        v-else-if="positions.length > 0 && !isOneStep"
        v-model="mode"
        label="The map shows"
        hide-label
        :options="MODES"
      />
    </template>
    <template v-if="positions.length === 0" #message>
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
