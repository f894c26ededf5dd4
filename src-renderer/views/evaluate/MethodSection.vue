<script setup lang="ts">
import { computed, watchEffect } from 'vue';
import CovariateRow from '../../components/covariates/CovariateRow.vue';
import CheckGroup from '../../components/form/CheckGroup.vue';
import SelectField from '../../components/form/SelectField.vue';
import PanelSection from '../../components/PanelSection.vue';
import { METHOD_OPTIONS } from '../../components/training/method-options.ts';
import { useModels } from '../../stores/models.ts';
import { useChoices } from './choices.ts';

const [choices, models] = [useChoices(), useModels()];

/** A model of this network has seen the hidden sensors, so its score would mean nothing. */
const foreign = computed(() =>
  models.finished
    .filter(({ outdated }) => outdated === 'other data')
    .map(({ name }) => ({ value: name, label: name })),
);
watchEffect(() => {
  if (!foreign.value.some(({ value }) => value === choices.model)) choices.model = null;
});
</script>

<template>
  <PanelSection title="Methods">
    <CovariateRow />
    <CheckGroup
      v-model="choices.methods"
      label="Methods"
      hide-label
      :options="METHOD_OPTIONS"
      :disabled="choices.model !== null"
    />
    <SelectField
      v-model="choices.model"
      label="Or transfer a model"
      help="Scores a model that was trained on another network, without training it here. Train or import one under Estimate."
      :options="[{ value: null, label: 'None' }, ...foreign]"
      :disabled="foreign.length === 0"
    />
  </PanelSection>
</template>
