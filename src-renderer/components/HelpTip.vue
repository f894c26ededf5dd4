<script setup lang="ts">
import { Info } from '@lucide/vue';
import { useId, useTemplateRef } from 'vue';
import { placePopover } from '../composables/place-popover.ts';

defineProps<{ text: string }>();

const id = useId();
const anchor = useTemplateRef('anchor');
const tip = useTemplateRef('tip');

function show(): void {
  if (!tip.value || !anchor.value) return;
  tip.value.togglePopover(true);
  placePopover(tip.value, anchor.value);
}

function hide(): void {
  tip.value?.togglePopover(false);
}
</script>

<template>
  <span class="help" @mouseenter="show" @mouseleave="hide">
    <button
      ref="anchor"
      type="button"
      aria-label="Explain"
      :aria-describedby="id"
      @focus="show"
      @blur="hide"
      @keydown.esc="hide"
    >
      <Info :size="13" aria-hidden="true" />
    </button>
    <span :id ref="tip" class="tip floating" role="tooltip" popover="manual">{{ text }}</span>
  </span>
</template>

<style scoped>
.help {
  display: inline-flex;
  vertical-align: middle;
}

button {
  display: flex;
  padding: 2px;
  border-radius: 50%;
  color: var(--muted);
  cursor: help;
}

.tip {
  width: max-content;
  max-width: 290px;
  padding: 7px 10px;
  font-size: 12px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
</style>
