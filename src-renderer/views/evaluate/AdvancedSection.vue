<script setup lang="ts">
import { Info } from 'luxon';
import { PAPER_PROTOCOL_LABEL } from '../../../src-shared/domain/runs.ts';
import AppButton from '../../components/AppButton.vue';
import CheckGroup from '../../components/form/CheckGroup.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import NoteBox from '../../components/NoteBox.vue';
import PanelSection from '../../components/PanelSection.vue';
import TrainingFields from '../../components/training/TrainingFields.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import { useVariogram } from './use-variogram.ts';

const PROTOCOLS = { honest: 'Honest', paper: 'As in the paper' };
const MONTHS = Info.months('short', { locale: 'en-US' }).map((label, at) => ({
  value: at + 1,
  label,
}));

const [{ isSurvey }, choices, variogram] = [useDataset(), useChoices(), useVariogram()];
</script>

<template>
  <PanelSection title="Advanced" folded>
    <AppButton @click="variogram.show">Show the variogram</AppButton>
    <CheckGroup
      v-if="!isSurvey && !choices.trial.folds"
      v-model="choices.trial.testMonths"
      label="Test months"
      help="With none ticked, the methods are tested on the end of the series."
      :options="MONTHS"
      :columns="4"
    />
    <template v-if="!isSurvey">
      <SegmentedField
        v-model="choices.trial.protocol"
        label="Protocol"
        help="Under the honest protocol, the hidden sensors' readings reach nothing but the score."
        :options="PROTOCOLS"
      />
      <NoteBox v-if="choices.trial.protocol === 'paper'" tone="warning">
        {{ PAPER_PROTOCOL_LABEL }}
      </NoteBox>
      <TrainingFields v-model="choices.trial.training" />
    </template>
  </PanelSection>
</template>
