<script setup lang="ts">
import { SUSPECT_KINDS, type Suspect } from '../../../../src-shared/domain/health.ts';
import AppButton from '../../../components/AppButton.vue';
import ChartCard from '../../../components/chart/ChartCard.vue';
import { useFindingChart } from './use-finding-chart.ts';
import { useHealth } from './use-health.ts';

const { suspect } = defineProps<{ suspect: Suspect }>();

const { screening, labelOf } = useHealth();
const chart = useFindingChart(() => suspect);
</script>

<template>
  <ChartCard
    class="finding"
    :title="`${suspect.id}: ${SUSPECT_KINDS[suspect.kind]}`"
    :config="chart.config"
  >
    <template #actions>
      <AppButton
        v-if="suspect.leftOut || suspect.restored"
        :disabled="screening.keepsAll"
        :title="screening.keepsAll ? 'Untick “Keep all suspect readings” first.' : undefined"
        @click="screening.toggle(suspect)"
      >
        {{ suspect.leftOut ? 'Restore' : 'Leave out again' }}
      </AppButton>
      <AppButton @click="screening.toggleDropped(suspect.id)">
        {{ screening.dropped.includes(suspect.id) ? 'Use again' : 'Drop sensor' }}
      </AppButton>
    </template>
    <p class="small" role="status">
      <span v-if="labelOf(suspect.id) !== suspect.id" class="muted"
        >{{ labelOf(suspect.id) }}.
      </span>
      {{ suspect.sentence }}
      <template v-if="chart.failure">Its chart could not be drawn. {{ chart.failure }}</template>
    </p>
  </ChartCard>
</template>

<style scoped>
.finding {
  --control-height: 26px;
}

p {
  padding: 0 14px;
  overflow-wrap: anywhere;
}
</style>
