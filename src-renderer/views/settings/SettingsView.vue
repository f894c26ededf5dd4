<script setup lang="ts">
import { computed } from 'vue';
import { liveLabel } from '../../../src-shared/presentation/health-words.ts';
import FigureList from '../../components/FigureList.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import MapView from '../../components/map/MapView.vue';
import PointLayer from '../../components/map/PointLayer.vue';
import { markSilent, silentEntries } from '../../components/map/silent-sensors.ts';
import PanelSection from '../../components/PanelSection.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useTheme } from '../../stores/theme.ts';
import BasemapSection from './BasemapSection.vue';
import EngineTable from './EngineTable.vue';
import OnlineSection from './OnlineSection.vue';

const THEMES = { system: 'As the system', light: 'Light', dark: 'Dark' };

const [datasets, theme] = [useDatasets(), useTheme()];
const project = useAnswer('project.describe', () => ({}));
/** Local metres have no place on a basemap. */
const isLocal = computed(() => datasets.current?.localFrame !== undefined);
const sensors = computed(() => (isLocal.value ? [] : (datasets.layout.reply?.sensors ?? [])));
const silent = computed(() => new Set(datasets.layout.reply?.silent));
const points = computed(() =>
  sensors.value.map((site) => markSilent({ ...site, radius: 3 }, silent.value)),
);
const legend = computed(() => [
  { label: liveLabel(silent.value.size > 0), radius: 3 },
  ...silentEntries(points.value),
]);
</script>

<template>
  <ViewLayout title="Settings" summary="How the window looks, and what it computes on.">
    <template #panel>
      <PanelSection title="Theme">
        <SegmentedField v-model="theme.choice" label="Theme" hide-label :options="THEMES" />
      </PanelSection>
      <BasemapSection />
      <OnlineSection />
      <PanelSection v-if="project.reply" title="About" folded>
        <FigureList
          :figures="[
            { label: 'Version', value: project.reply.version },
            { label: 'Project', value: project.reply.file },
          ]"
        />
      </PanelSection>
    </template>
    <MapView
      title="Basemap"
      :without-graph="isLocal"
      :frame="sensors.flatMap(({ position }) => position ?? [])"
      :legend="sensors.length > 0 ? legend : []"
    >
      <PointLayer :points />
    </MapView>
    <template #below><EngineTable /></template>
  </ViewLayout>
</template>
