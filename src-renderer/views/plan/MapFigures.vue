<script setup lang="ts">
import { MapPinMinus, MapPinPlus } from '@lucide/vue';
import { computed } from 'vue';
import {
  figuresAfter,
  GOAL_FIGURES,
  isPastUseful,
  retiredError,
  retiredPastErrors,
} from '../../../src-shared/presentation/plan-figures.ts';
import type { Plan } from '../../../src-shared/domain/plans.ts';
import { figure, withUnit } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import NoteBox from '../../components/NoteBox.vue';
import { useChoices } from './choices.ts';

const LAYERS = { before: 'Before', after: 'After' };

const { plan } = defineProps<{ plan: Plan; refusal: string | null }>();

const choices = useChoices();
const measure = computed(() => GOAL_FIGURES[plan.brief.goal]);
const past = computed(() => retiredPastErrors(plan));
const tool = computed(() =>
  plan.brief.retire === null
    ? { icon: MapPinPlus, label: 'Place a site', hint: 'Click the map where it should go.' }
    : { icon: MapPinMinus, label: 'Retire a sensor', hint: 'Click the sensor to retire.' },
);
</script>

<template>
  <div class="figures floating stack">
    <p v-if="retiredError(plan) !== null" role="status">
      <span class="muted small">{{ withUnit('Error at the retired sensors', plan.unit) }}</span>
      <strong>{{ figure(retiredError(plan)) }}</strong>
      <span v-if="past && isPastUseful(past)" class="muted small"
        >Lately {{ figure(past.withoutPastError) }}, or {{ figure(past.ownPastError) }} with their
        own past</span
      >
    </p>
    <p v-else role="status">
      <span class="muted small">{{ measure.label(plan.unit) }}</span>
      <strong
        >{{ figure(measure.of(plan.before), 4) }} →
        {{ figure(measure.of(figuresAfter(plan)), 4) }}</strong
      >
    </p>
    <div class="row">
      <SegmentedField
        v-model="choices.layer"
        class="grow"
        label="Map"
        hide-label
        :options="LAYERS"
      />
      <AppButton
        kind="plain"
        :icon="tool.icon"
        :label="tool.label"
        :aria-pressed="choices.tool === 'site'"
        @click="choices.tool = choices.tool ? null : 'site'"
      />
    </div>
    <p v-if="choices.tool === 'site'" class="muted small">{{ tool.hint }}</p>
    <NoteBox v-if="refusal" tone="danger">{{ refusal }}</NoteBox>
  </div>
</template>

<style scoped>
.figures {
  gap: 6px;
  width: 192px;
  padding: 8px 10px 10px;
}

strong {
  display: block;
  font-size: 16px;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
}
</style>
