<script setup lang="ts">
import { INKS, type ReportDocument } from '../../../src-shared/presentation/report-document.ts';
import ReportBlock from './ReportBlock.vue';

defineProps<{ document: ReportDocument }>();

/** Paper is white in either theme. */
const inks = Object.fromEntries(Object.entries(INKS).map(([name, ink]) => [`--ink-${name}`, ink]));
</script>

<template>
  <div class="desk" role="region" aria-label="Preview of the report" tabindex="0" :style="inks">
    <div class="column stack">
      <slot />
      <div v-if="document.cover" class="sheet cover">
        <img
          v-if="document.cover.logo"
          alt="Logo"
          :src="`data:image/png;base64,${document.cover.logo.pngBase64}`"
          :style="{ width: `${document.cover.logo.widthPt}pt` }"
        />
        <h2>{{ document.title }}</h2>
        <p>{{ document.cover.subtitle }}</p>
        <ReportBlock :block="{ kind: 'facts', rows: document.cover.lines }" />
      </div>
      <div v-for="section in document.sections" :key="section.title" class="sheet">
        <h2>{{ section.title }}</h2>
        <ReportBlock v-for="(block, at) in section.blocks" :key="at" :block />
      </div>
    </div>
  </div>
</template>

<style scoped>
.desk {
  position: absolute;
  inset: 0;
  overflow: auto;
  padding: 20px;
  background: var(--background);
}

.column {
  max-width: 780px;
  margin: auto;
}

.sheet {
  padding: 44px 9%;
  background: #fff;
  color: var(--ink-text);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}

h2 {
  margin-bottom: 14px;
  padding-bottom: 6px;
  border-bottom: 1px solid var(--ink-rule);
  color: var(--ink-accent);
  font-size: 22px;
}

.cover h2 {
  margin-top: 48px;
  border: none;
  color: inherit;
  font-size: 32px;
  line-height: 1.15;
}

.cover p {
  margin-bottom: 40px;
  color: var(--ink-muted);
  font-size: 16px;
}
</style>
