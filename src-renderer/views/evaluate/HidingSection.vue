<script setup lang="ts">
import { PenLine } from '@lucide/vue';
import { computed } from 'vue';
import { counted, percent } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import SliderField from '../../components/form/SliderField.vue';
import TextField from '../../components/form/TextField.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useChoices } from './choices.ts';
import FoldFields from './FoldFields.vue';
import { PATTERNS } from './labels.ts';

defineProps<{ hiddenCount: number }>();

const { summary, sensors } = useDataset();
const choices = useChoices();
const isByHand = computed(
  () => !choices.trial.folds && Boolean(choices.trial.hidden ?? choices.trial.region),
);

const isByPattern = computed(() => !choices.trial.folds && !isByHand.value);

function goBackToPattern(): void {
  Object.assign(choices.trial, { hidden: undefined, region: undefined });
}
</script>

<template>
  <PanelSection
    title="Sensors to hide"
    help="Each method estimates the hidden sensors from the others, and is scored against their real readings."
  >
    <template #actions>
      <span class="muted small" role="status">
        {{ choices.trial.folds ? 'Each' : hiddenCount }} of
        {{ counted(sensors.length || summary.sensors, 'sensor') }}
      </span>
    </template>
    <FoldFields
      ><SliderField
        v-if="isByPattern"
        v-model="choices.trial.missingRatio"
        label="Missing ratio"
        :min="0.05"
        :max="0.95"
        :step="0.05"
        :value-text="percent(choices.trial.missingRatio)"
    /></FoldFields>
    <div v-if="isByHand" class="row">
      <p class="grow">
        {{ choices.trial.hidden ? 'Chosen on the map' : 'Those in the drawn region' }}
      </p>
      <AppButton @click="goBackToPattern">Use a pattern</AppButton>
    </div>
    <SegmentedField
      v-if="isByPattern"
      v-model="choices.trial.pattern"
      label="Pattern"
      help="Fine to coarse thins the network evenly. Region hides sensors that lie together."
      :options="PATTERNS"
    />
    <div class="seeds columns">
      <TextField
        v-model="choices.seedsText"
        label="Seeds"
        help="Each seed repeats the test with another draw. Several give error bars."
      />
      <AppButton
        :icon="PenLine"
        :aria-pressed="choices.isDrawing"
        :disabled="choices.trial.folds !== undefined"
        @click="choices.isDrawing = !choices.isDrawing"
      >
        Draw a region
      </AppButton>
    </div>
  </PanelSection>
</template>

<style scoped>
.seeds {
  align-items: end;
}
</style>
