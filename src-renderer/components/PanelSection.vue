<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import HelpTip from './HelpTip.vue';

defineProps<{
  title: string;
  help?: string;
  /** Starts closed, and opens on a click. */
  folded?: boolean;
}>();
</script>

<template>
  <details v-if="folded" class="section">
    <summary class="row">
      <h2 class="grow">{{ title }}</h2>
      <ChevronRight :size="15" aria-hidden="true" />
    </summary>
    <div class="stack"><slot /></div>
  </details>
  <section v-else class="section">
    <div class="heading row">
      <h2>{{ title }}</h2>
      <HelpTip v-if="help" :text="help" />
      <span class="grow" />
      <slot name="actions" />
    </div>
    <div class="stack"><slot /></div>
  </section>
</template>

<style scoped>
.section {
  padding: 11px 16px;
  border-top: 1px solid var(--border);
}

.heading {
  gap: 3px;
}

.stack {
  margin: 8px 0 3px;
}

summary {
  cursor: pointer;
}

summary svg {
  color: var(--muted);
}

[open] > summary svg {
  rotate: 90deg;
}
</style>
