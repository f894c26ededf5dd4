<script setup lang="ts">
import { CircleAlert, Inbox, LoaderCircle } from '@lucide/vue';

const ICONS = { empty: Inbox, busy: LoaderCircle, failed: CircleAlert };

const { kind = 'empty' } = defineProps<{
  kind?: keyof typeof ICONS;
  title: string;
  /** What to do next. The slot takes the buttons that do it. */
  text?: string;
}>();
</script>

<template>
  <div class="state stack centred" :class="kind" :role="kind === 'failed' ? 'alert' : 'status'">
    <component
      :is="ICONS[kind]"
      :size="22"
      :class="{ spinning: kind === 'busy' }"
      aria-hidden="true"
    />
    <strong>{{ title }}</strong>
    <p v-if="text">{{ text }}</p>
    <div v-if="$slots.default" class="row wrap"><slot /></div>
  </div>
</template>

<style scoped>
.state {
  flex: 1;
  gap: 6px;
  padding: 16px;
  color: var(--muted);
}

.failed > svg {
  color: var(--danger);
}

strong,
.row {
  color: var(--text);
}

strong {
  font-weight: 600;
}

p {
  max-width: 60ch;
  text-wrap: balance;
  overflow-wrap: anywhere;
}

.row {
  justify-content: center;
  margin-top: 6px;
}
</style>
