<script setup lang="ts">
import { useDivider } from '../composables/use-divider.ts';

defineProps<{ title: string; summary: string }>();
defineSlots<{
  /** The centre: a map, as a rule. */
  default(): unknown;
  /** `PanelSection`s. */
  panel(): unknown;
  /** Stays in sight at the foot of the panel: the main button, or a job's progress. */
  actions?(): unknown;
  /** Charts and tables, side by side or in a `TabGroup`. */
  below?(): unknown;
}>();

const { size, listeners } = useDivider();
</script>

<template>
  <div class="view">
    <div class="panel pane">
      <div class="scroller grow">
        <div class="heading">
          <h1>{{ title }}</h1>
          <p class="muted small">{{ summary }}</p>
        </div>
        <slot name="panel" />
      </div>
      <div v-if="$slots.actions" class="actions stack"><slot name="actions" /></div>
    </div>
    <div class="pane">
      <div class="centre pane"><slot /></div>
      <template v-if="$slots.below">
        <div
          class="divider"
          role="separator"
          tabindex="0"
          aria-label="Height of the charts"
          :aria-valuenow="size"
          v-on="listeners"
        />
        <div class="below cards" :style="{ height: `${size}vh` }"><slot name="below" /></div>
      </template>
    </div>
  </div>
</template>

<style scoped>
.view {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / clamp(320px, 21vw, 390px) minmax(0, 1fr);
  min-width: 0;
}

.panel {
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.heading {
  padding: 12px 16px 11px;
}

.actions {
  gap: 8px;
  padding: 10px 16px 12px;
  border-top: 1px solid var(--border);
}

.centre {
  position: relative;
}

.divider {
  z-index: 1;
  height: 7px;
  margin: -3px 0;
  border-block: 3px solid transparent;
  background: var(--border) padding-box;
  cursor: row-resize;
  touch-action: none;
}

.divider:hover {
  background-color: var(--accent);
}

.below {
  display: flex;
  background: var(--surface);
}
</style>
