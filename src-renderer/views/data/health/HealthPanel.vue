<script setup lang="ts">
import type { DatasetSummary } from '../../../../src-shared/api/project.ts';
import type { Health } from '../../../../src-shared/domain/health.ts';
import { listed } from '../../../../src-shared/presentation/words.ts';
import AppButton from '../../../components/AppButton.vue';
import CheckField from '../../../components/form/CheckField.vue';
import JobProgress from '../../../components/jobs/JobProgress.vue';
import PanelSection from '../../../components/PanelSection.vue';
import { findingTime } from './finding-columns.ts';
import { useHealth } from './use-health.ts';

defineProps<{ health: Health; dataset: DatasetSummary }>();

const { check, screening, labelOf } = useHealth();
</script>

<template>
  <PanelSection
    title="Sensor health"
    help="Your readings never change. Restoring readings or dropping a sensor makes earlier models, runs and plans outdated, until you undo it."
  >
    <p class="small" role="status">{{ health.summary }}</p>
    <CheckField
      v-if="health.suspects.length > 0 || screening.keepsAll"
      label="Keep all suspect readings"
      :model-value="screening.keepsAll"
      @update:model-value="screening.keepAll"
    />
    <JobProgress v-if="!check.job?.failure" :job="check.job" />
  </PanelSection>
  <PanelSection
    v-if="screening.dropped.length > 0"
    :title="`Dropped sensors (${screening.dropped.length})`"
    help="They count as places without readings."
  >
    <ul class="plain-list small">
      <li v-for="id in screening.dropped" :key="id" class="row">
        <span class="grow">{{ labelOf(id) }}</span>
        <AppButton :label="`Use again: ${id}`" @click="screening.toggleDropped(id)">
          Use again
        </AppButton>
      </li>
    </ul>
  </PanelSection>
  <PanelSection
    v-if="health.silent.length > 0"
    :title="`Silent sensors (${health.silent.length})`"
    help="They have lately given no usable reading, and do not count as today’s network."
  >
    <ul class="plain-list small scroller" tabindex="0" aria-label="Silent sensors">
      <li v-for="{ id, last } in health.silent" :key="id" class="row">
        <span class="grow">{{ labelOf(id) }}</span>
        <span class="muted">
          {{ last ? `last ${findingTime(last, dataset)}` : 'no usable reading' }}
        </span>
      </li>
    </ul>
  </PanelSection>
  <PanelSection
    v-if="health.twins.length > 0"
    :title="`Sites with twins (${health.twins.length})`"
    help="Sensors at one site vouch for each other, so scores are too good where one is hidden and its twin is not."
  >
    <ul class="plain-list small scroller" tabindex="0" aria-label="Sites with twins">
      <li v-for="ids in health.twins" :key="ids[0]">{{ listed(ids.map(labelOf)) }}</li>
    </ul>
  </PanelSection>
</template>

<style scoped>
ul {
  --control-height: 24px;
  font-variant-numeric: tabular-nums;
}

.scroller {
  max-height: 112px;
}

p,
li {
  overflow-wrap: anywhere;
}

li + li {
  margin-top: 3px;
}
</style>
