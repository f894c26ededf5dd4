<script setup lang="ts">
import HelpTip from './HelpTip.vue';

export interface LabelledFigure {
  readonly label: string;
  /** Already formatted, with its unit. */
  readonly value: string;
  readonly help?: string;
}

defineProps<{ figures: readonly LabelledFigure[] }>();
</script>

<template>
  <dl>
    <template v-for="{ label, value, help } in figures" :key="label">
      <dt class="muted">{{ label }} <HelpTip v-if="help" :text="help" /></dt>
      <dd>{{ value }}</dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 4px 12px;
}

dd {
  font-variant-numeric: tabular-nums;
  font-weight: 540;
  text-align: right;
  overflow-wrap: anywhere;
}
</style>
