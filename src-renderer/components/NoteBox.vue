<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

const { tone = 'info' } = defineProps<{ tone?: keyof typeof ICONS }>();
</script>

<template>
  <div class="note small" :class="tone" :role="tone === 'danger' ? 'alert' : undefined">
    <component :is="ICONS[tone]" :size="15" aria-hidden="true" />
    <div class="grow"><slot /></div>
  </div>
</template>

<style scoped>
.note {
  --tone: var(--accent);
  display: flex;
  gap: 8px;
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--accent-soft);
  overflow-wrap: anywhere;
}

.note > svg {
  margin-top: 1px;
  color: var(--tone);
}

.success {
  --tone: var(--success);
  background: var(--success-soft);
}

.warning {
  --tone: var(--warning);
  background: var(--warning-soft);
}

.danger {
  --tone: var(--danger);
  background: var(--danger-soft);
}
</style>
