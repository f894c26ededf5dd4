<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../../components/form/FormField.vue';
import { fieldTime, nearestStep, timeInField } from '../../composables/times.ts';
import { useDataset } from '../../composables/use-dataset.ts';

const { timesMs } = defineProps<{
  label: string;
  hideLabel?: boolean;
  timesMs: readonly number[];
}>();
const step = defineModel<number>({ required: true });

const { summary } = useDataset();
const textAt = (at: number): string => fieldTime(timesMs[at], summary);
const text = computed(() => textAt(step.value));

/** A time is typed part by part, so one outside the data waits until the field is left. */
function follow({ target, type }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  const timeMs = timeInField(target.value, summary);
  const nearest = Number.isNaN(timeMs) ? step.value : nearestStep(timesMs, timeMs);
  if (type === 'blur') target.value = textAt(nearest);
  if (target.value === textAt(nearest) && target.value !== text.value) step.value = nearest;
}
</script>

<template>
  <FormField v-slot="{ id }" :label :hide-label>
    <input
      :id
      class="control"
      type="datetime-local"
      step="any"
      :value="text"
      @change="follow"
      @blur="follow"
    />
  </FormField>
</template>
