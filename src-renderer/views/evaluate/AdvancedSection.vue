<script setup lang="ts">
import { Info } from 'luxon';
import { PAPER_PROTOCOL_LABEL } from '../../../src-shared/domain/runs.ts';
import CheckGroup from '../../components/form/CheckGroup.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import NoteBox from '../../components/NoteBox.vue';
import PanelSection from '../../components/PanelSection.vue';
import TrainingFields from '../../components/training/TrainingFields.vue';
import { useChoices } from './choices.ts';

const PROTOCOLS = { honest: 'Honest', paper: 'As in the paper' };
const MONTHS = Info.months('short', { locale: 'en-US' }).map((label, at) => ({
  value: at + 1,
  label,
}));

const choices = useChoices();
</script>

<template>
  <PanelSection title="Advanced" folded>
    <CheckGroup
      v-model="choices.trial.testMonths"
      label="Test months"
      help="With none ticked, the methods are tested on the end of the series."
      :options="MONTHS"
      :columns="4"
    />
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
  </PanelSection>
</template>
