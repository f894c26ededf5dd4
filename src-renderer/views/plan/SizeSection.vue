<script setup lang="ts">
import { computed, toRef } from 'vue';
import { GOAL_FIGURES, GOAL_LABELS } from '../../../src-shared/presentation/plan-figures.ts';
import { GOALS, MOST_PLANNED_SITES } from '../../../src-shared/domain/plans.ts';
import CovariateRow from '../../components/covariates/CovariateRow.vue';
import NumberField from '../../components/form/NumberField.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import SelectField from '../../components/form/SelectField.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';

const SIZES = { add: 'Add', budget: 'Spend', targetError: 'Reach', retire: 'Retire' };

const { withUnit } = useDataset();
const study = useStudy();
const form = toRef(useChoices(), 'form');
const goals = computed(() =>
  GOALS.map((value) => ({
    value,
    label: form.value.size === 'retire' ? GOAL_FIGURES[value].label('') : GOAL_LABELS[value],
  })),
);
</script>

<template>
  <PanelSection
    title="Task"
    help="Add a number of sensors, spend a budget, reach an error at the least cost, or retire the sensors that the others already predict."
  >
    <SegmentedField v-model="form.size" label="Task" hide-label :options="SIZES" />
    <NumberField
      v-if="form.size === 'retire'"
      v-model="form.retire"
      label="Sensors to retire"
      whole
      :min="1"
      :max="MOST_PLANNED_SITES"
    />
    <div v-else class="columns">
      <NumberField
        v-if="form.size === 'add'"
        v-model="form.add"
        label="New sensors"
        whole
        :min="1"
        :max="MOST_PLANNED_SITES"
      />
      <NumberField
        v-if="form.size === 'add'"
        v-model="form.cap"
        label="Budget"
        placeholder="None"
        :min="0"
        optional
      />
      <NumberField v-if="form.size === 'budget'" v-model="form.budget" label="Budget" :min="0" />
      <NumberField
        v-if="form.size === 'targetError'"
        v-model="form.targetError"
        :label="withUnit('Error')"
        :min="0"
        optional
      />
      <NumberField
        v-model="form.cost"
        label="Site cost"
        help="In any currency. A cost column in the candidates' file comes first."
        placeholder="1"
        :min="0"
        optional
      />
    </div>
    <SelectField
      v-model="form.goal"
      :label="form.size === 'retire' ? 'Figure to watch' : 'Goal'"
      :options="goals"
    />
    <NumberField
      v-if="form.goal === 'limit'"
      v-model="study.limit"
      :label="withUnit('Limit')"
      help="Sites go where estimates are most often on the wrong side of this."
      optional
    />
    <CovariateRow />
  </PanelSection>
</template>
