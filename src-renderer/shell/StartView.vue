<script setup lang="ts">
import { ChevronRight, ShieldCheck } from '@lucide/vue';
import { sizeText } from '../composables/times.ts';
import { useDatasets } from '../stores/datasets.ts';
import { useNavigation } from '../stores/navigation.ts';
import StartButtons from './StartButtons.vue';
import { STEPS } from './steps.ts';

const [datasets, navigation] = [useDatasets(), useNavigation()];

function open(name: string): void {
  datasets.chosenName = name;
  navigation.go('data');
}
</script>

<template>
  <div class="start">
    <div class="page">
      <h1>What would a sensor read where there is none?</h1>
      <p class="lead muted">
        Estimate readings across your network, learn how far to trust them, and choose where the
        next sensors go.
      </p>
      <div class="buttons row"><StartButtons /></div>
      <p class="muted small">
        Both examples are simulated: dust in a city, and jams on a town’s roads. You can also drop
        files anywhere in this window.
      </p>

      <ol class="steps plain-list">
        <li v-for="({ label, icon, about }, at) in STEPS" :key="label">
          <component :is="icon" :size="20" aria-hidden="true" />
          <h2>{{ at + 1 }}. {{ label }}</h2>
          <p class="muted small">{{ about }}</p>
        </li>
      </ol>

      <section v-if="datasets.all.length > 0" class="stack">
        <h2>In this project</h2>
        <ul class="stored plain-list">
          <li v-for="dataset in datasets.all.toReversed()" :key="dataset.name">
            <button type="button" class="row" @click="open(dataset.name)">
              <strong class="grow truncate">{{ dataset.name }}</strong>
              <span class="muted">
                {{ sizeText(dataset) }}
              </span>
              <ChevronRight :size="15" aria-hidden="true" />
            </button>
          </li>
        </ul>
      </section>

      <p class="private row muted small">
        <ShieldCheck :size="15" aria-hidden="true" /> Your data stay on this computer.
      </p>
    </div>
  </div>
</template>

<style scoped>
.start {
  display: grid;
  flex: 1;
  overflow-y: auto;
}

.page {
  width: min(860px, 90%);
  margin: auto;
  padding: 32px 0;
}

h1 {
  font-size: 30px;
  letter-spacing: -0.02em;
}

.lead {
  max-width: 58ch;
  margin-top: 6px;
  font-size: 16px;
}

.buttons {
  --control-height: 40px;
  margin: 24px 0 10px;
  font-size: 14px;
}

.buttons > :deep(button) {
  padding-inline: 18px;
}

.steps,
.stored {
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--surface);
  overflow: hidden;
}

.steps {
  display: grid;
  grid-template-columns: repeat(5, 1fr);
  margin: 36px 0 24px;
}

.steps li {
  padding: 16px;
}

.steps li + li {
  border-left: 1px solid var(--border);
}

.steps svg {
  margin-bottom: 4px;
  color: var(--accent);
}

.stored li + li {
  border-top: 1px solid var(--border);
}

.stored button {
  width: 100%;
  padding: 10px 12px 10px 16px;
  text-align: left;
  outline-offset: -2px;
}

.stored button:hover {
  background: var(--hover);
}

.private {
  margin-top: 20px;
}
</style>
