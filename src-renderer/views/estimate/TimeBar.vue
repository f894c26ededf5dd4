<script setup lang="ts">
import { ChevronLeft, ChevronRight, Pause, Play } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import SliderField from '../../components/form/SliderField.vue';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import StepField from './StepField.vue';
import { usePlaying } from './use-playing.ts';
import { useTimeline } from './use-timeline.ts';

const MODES = [
  { value: false, label: 'One time' },
  { value: true, label: 'Period mean' },
];

const [choices, timeline, isPlaying] = [useChoices(), useTimeline(), usePlaying()];
const study = useStudy();
const last = computed(() => timeline.timesMs.length - 1);
const step = computed({
  get: () => timeline.step,
  set: (wanted) => (choices.step = Math.max(0, Math.min(last.value, wanted))),
});
</script>

<template>
  <div class="bar row">
    <SegmentedField v-model="choices.showsMean" label="Map of" hide-label :options="MODES" />
    <template v-if="choices.showsMean">
      <StepField
        v-model="timeline.firstStep"
        label="First time"
        hide-label
        :times-ms="timeline.timesMs"
      />
      <span class="muted">to</span>
      <StepField
        v-model="timeline.lastStep"
        label="Last time"
        hide-label
        :times-ms="timeline.timesMs"
      />
      <span v-if="!timeline.fault" class="muted">{{
        counted(timeline.period.end - timeline.period.start, 'step')
      }}</span>
      <AppButton
        v-if="study.from ?? study.to"
        kind="quiet"
        @click="study.change({ from: null, to: null })"
        >All times</AppButton
      >
    </template>
    <template v-else>
      <div>
        <AppButton :icon="ChevronLeft" label="One step back" @click="step--" />
        <AppButton
          kind="primary"
          :icon="isPlaying ? Pause : Play"
          :label="isPlaying ? 'Pause' : 'Play'"
          @click="isPlaying = !isPlaying"
        />
        <AppButton :icon="ChevronRight" label="One step on" @click="step++" />
      </div>
      <SliderField
        v-model="step"
        class="grow"
        label="Time"
        hide-label
        :min="0"
        :max="last"
        :value-text="timeline.describe(step)"
      />
      <StepField v-model="step" label="Go to a time" hide-label :times-ms="timeline.timesMs" />
    </template>
  </div>
</template>

<style scoped>
.bar {
  gap: 10px;
  padding: 7px 12px;
  border-top: 1px solid var(--border);
  background: var(--surface);
}

.bar > :not(.grow) {
  display: flex;
  flex: none;
}
</style>
