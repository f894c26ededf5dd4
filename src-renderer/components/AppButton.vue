<script setup lang="ts">
import type { Component } from 'vue';

const { type = 'button' } = defineProps<{
  /** Unless told, a bare icon is quiet and any other button plain. */
  kind?: 'primary' | 'plain' | 'quiet' | 'danger';
  type?: 'button' | 'submit';
  icon?: Component;
  /** Names a button that shows only its icon. */
  label?: string;
}>();
</script>

<template>
  <button
    :type
    :class="['button', kind ?? ($slots.default ? 'plain' : 'quiet'), { square: !$slots.default }]"
    :aria-label="label"
    :title="label"
  >
    <component :is="icon" v-if="icon" :size="15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex-shrink: 0;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 11px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface);
  font-weight: 540;
  white-space: nowrap;
}

.square {
  width: var(--control-height);
  padding: 0;
}

.quiet {
  border-color: transparent;
  background: none;
  color: var(--muted);
}

.plain:enabled:hover,
.quiet:enabled:hover {
  background: var(--hover);
  color: var(--text);
}

.button[aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent);
}

.primary,
.danger {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
}

.danger {
  background: var(--danger);
}

.primary:enabled:hover,
.danger:enabled:hover {
  filter: brightness(1.1);
}

.button:disabled {
  opacity: 0.5;
  cursor: default;
}
</style>
