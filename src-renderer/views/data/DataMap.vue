<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Inspection } from '../../../src-shared/api/data.ts';
import { colourOf, SCALES } from '../../../src-shared/presentation/colours.ts';
import { figure, percent, siteLabel, withUnit } from '../../../src-shared/presentation/words.ts';
import SegmentedField from '../../components/form/SegmentedField.vue';
import MapView from '../../components/map/MapView.vue';
import PointLayer from '../../components/map/PointLayer.vue';
import StateMessage from '../../components/StateMessage.vue';

const MODES = { mean: 'Mean', gaps: 'Gaps' };

const { inspection } = defineProps<{ inspection: Inspection; isDraft: boolean }>();

const mode = ref<'mean' | 'gaps'>('mean');
const positions = computed(() => inspection.bySensor.flatMap(({ position }) => position ?? []));
const valueOf = ({ mean, missingShare }: Inspection['bySensor'][number]): number | null =>
  mode.value === 'mean' ? mean : 100 * missingShare;

const scale = computed(() => {
  const values = inspection.bySensor.flatMap((sensor) => valueOf(sensor) ?? []);
  const range = { min: Math.min(...values), max: Math.max(...values) };
  if (mode.value === 'gaps')
    return {
      label: 'Missing (%)',
      scale: SCALES.exceedance,
      range: { min: 0, max: Math.max(1, range.max) },
    };
  return { label: withUnit('Mean', inspection.unit), scale: SCALES.estimate, range };
});

const points = computed(() =>
  inspection.bySensor.map((sensor) => {
    const value = valueOf(sensor);
    const look =
      value === null
        ? { shape: 'ring' as const }
        : { colour: colourOf(value, scale.value.scale, scale.value.range) };
    const tooltip = [
      siteLabel(sensor),
      `Mean ${figure(sensor.mean)} ${inspection.unit}`,
      `${percent(sensor.missingShare, 1)} missing`,
    ];
    return { ...sensor, ...look, radius: 6, tooltip };
  }),
);
const legend = computed(() => [
  scale.value,
  ...(inspection.bySensor.some((sensor) => valueOf(sensor) === null)
    ? [{ label: 'No readings', shape: 'ring' as const }]
    : []),
]);
</script>

<template>
  <MapView
    title="The sensors"
    :frame="positions"
    :legend="positions.length > 0 ? legend : []"
    :without-graph="isDraft"
  >
    <PointLayer :points />
    <template #corner>
      <SegmentedField
        v-if="positions.length > 0"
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
