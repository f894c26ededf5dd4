<script setup lang="ts">
import { computed, type WritableComputedRef } from 'vue';
import { localTime, spanOf } from '../../../src-shared/domain/period.ts';
import { stepTime } from '../../composables/times.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useStudy } from '../../stores/study.ts';
import TextField from '../form/TextField.vue';

const SIDES = { from: 'firstMs', to: 'lastMs' } as const;
type End = keyof typeof SIDES;

defineProps<{ label: string }>();
const [{ summary }, study] = [useDataset(), useStudy()];

const timeOf = (end: End, text: string): number => spanOf(text, summary.timezone)[SIDES[end]];

function dayField(end: End): WritableComputedRef<string> {
  return computed({
    get: () =>
      study[end] === null ? '' : localTime(timeOf(end, study[end]), summary.timezone).slice(0, 10),
    set: (day) => /^(\d{4}-\d\d-\d\d)?$/.test(day) && (study[end] = day || null),
  });
}

const [from, to] = [dayField('from'), dayField('to')];

/** The Estimate view sets the period to the step, which a date alone does not show. */
function hourOf(end: End): string | undefined {
  const text = study[end];
  return text?.includes(':') ? stepTime(timeOf(end, text), summary).split(', ').at(1) : undefined;
}
</script>

<template>
  <div class="columns">
    <TextField v-model="from" type="date" :label :hint="hourOf('from')" />
    <TextField v-model="to" type="date" label="To" :hint="hourOf('to')" />
  </div>
</template>
