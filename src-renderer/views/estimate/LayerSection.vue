<script setup lang="ts">
import { percent } from '../../../src-shared/presentation/words.ts';
import CheckField from '../../components/form/CheckField.vue';
import NumberField from '../../components/form/NumberField.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import SelectField from '../../components/form/SelectField.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';

const LAYERS = { estimate: 'Estimate', uncertainty: 'Uncertainty', exceedance: 'Over a limit' };
const LEVELS = [0.5, 0.8, 0.9, 0.95].map((value) => ({ value, label: percent(value) }));

defineProps<{ limit: number }>();

const { withUnit, isSurvey } = useDataset();
const [choices, study] = [useChoices(), useStudy()];
</script>

<template>
  <PanelSection title="Map">
    <SegmentedField v-model="choices.layer" label="Layer" hide-label :options="LAYERS" />
    <div class="columns">
      <SelectField
        v-model="choices.level"
        label="Band"
        help="The prediction interval: this share of true readings should fall within it."
        :options="LEVELS"
      />
      <NumberField
        v-if="choices.layer === 'exceedance'"
        v-model="study.limit"
        :label="withUnit('Limit')"
        help="The map shows the chance that a sensor would read above this. It holds for Plan and Report too."
        :placeholder="`None (${limit})`"
        optional
      />
    </div>
    <CheckField
      v-if="choices.layer !== 'exceedance' && !choices.showsMean && !isSurvey"
      v-model="choices.fixesColours"
      label="Keep one colour scale for all times"
      help="A colour then means the same value at every time, though single maps show less detail."
    />
  </PanelSection>
</template>
