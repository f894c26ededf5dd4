<script setup lang="ts">
import { computed } from 'vue';
import NumberField from '../../components/form/NumberField.vue';
import SelectField from '../../components/form/SelectField.vue';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';

const USUAL_COUNT = 10;

const [{ data, summary }, choices] = [useDataset(), useChoices()];
const columns = useAnswer('covariates.columns', () => ({ data }));

const options = computed(() => {
  const { folds } = choices.trial;
  const groupings = (columns.reply ?? []).filter(({ levels }) => levels && levels.length > 1);
  return [
    { value: undefined, label: 'None' },
    {
      value: typeof folds === 'number' ? folds : Math.min(USUAL_COUNT, summary.sensors),
      label: 'A number',
    },
    { value: 'loo', label: 'One at a time' },
    ...groupings.map(({ name }) => ({ value: name, label: `By “${name}”` })),
  ];
});
</script>

<template>
  <div class="columns">
    <SelectField
      v-model="choices.trial.folds"
      label="Folds"
      help="Cross-validation: each fold is hidden in turn, so that every sensor is scored, at every time."
      :options
    />
    <NumberField
      v-if="typeof choices.trial.folds === 'number'"
      v-model="choices.trial.folds"
      label="How many"
      whole
      :min="2"
      :max="summary.sensors"
    />
    <slot />
  </div>
</template>
