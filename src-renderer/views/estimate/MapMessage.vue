<script setup lang="ts">
import AppButton from '../../components/AppButton.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import StateMessage from '../../components/StateMessage.vue';
import { useChoices } from './choices.ts';
import { useFrame } from './use-frame.ts';
import { useModel } from './use-model.ts';

/** Says why the map has no estimates on it, and what to do next. */
const [choices, model, frame] = [useChoices(), useModel(), useFrame()];
</script>

<template>
  <StateMessage
    v-if="!model.current && model.isTraining"
    kind="busy"
    title="Fitting the first model"
    text="The map appears as soon as it is ready."
  />
  <StateMessage
    v-else-if="!model.current"
    :kind="model.training.status?.failure ? 'failed' : 'empty'"
    title="These data have no model yet"
    :text="
      model.training.status?.failure?.message ??
      'Kriging takes a few seconds and gives a first map.'
    "
  >
    <AppButton kind="primary" @click="model.fitKriging()">Fit kriging</AppButton>
  </StateMessage>
  <StateMessage
    v-else-if="model.overview.failure ?? frame.failure"
    kind="failed"
    title="The map could not be drawn"
    :text="model.overview.failure ?? frame.failure ?? undefined"
  />
  <StateMessage
    v-else-if="model.overview.reply?.hasMap === false"
    title="These sensors have no coordinates"
    text="Choose a place below for its series, or import a table of stations to get a map."
  />
  <StateMessage
    v-else-if="frame.shown"
    title="No sensor reports at this time"
    text="Nothing is estimated without a reading. Choose another time."
  />
  <div v-else-if="choices.showsMean && model.overview.reply" class="mean stack">
    <strong>The mean of a period</strong>
    <p class="muted">Set the first and the last time under the map.</p>
    <JobProgress :job="frame.averaging.status" />
    <AppButton v-if="!frame.averaging.isBusy" kind="primary" @click="frame.average()">
      Map the mean
    </AppButton>
  </div>
  <StateMessage v-else kind="busy" title="Drawing the map" />
</template>

<style scoped>
.mean {
  gap: 8px;
  padding: 16px;
}
</style>
