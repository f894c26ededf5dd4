<script setup lang="ts">
import { Settings } from '@lucide/vue';
import { useNavigation } from '../stores/navigation.ts';
import { STEPS } from './steps.ts';

const LINKS = [
  ...STEPS,
  { view: 'settings', label: 'Settings', icon: Settings, about: 'Theme, basemaps and engines.' },
] as const;

const navigation = useNavigation();
</script>

<template>
  <nav class="stack" aria-label="Views">
    <a
      v-for="{ view, label, icon, about } in LINKS"
      :key="view"
      :href="`#${view}`"
      :title="about"
      :aria-current="navigation.view === view ? 'page' : undefined"
      @click.prevent="navigation.go(view)"
    >
      <component :is="icon" :size="19" aria-hidden="true" />
      {{ label }}
    </a>
  </nav>
</template>

<style scoped>
nav {
  gap: 4px;
  padding: 8px 6px;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

a {
  display: grid;
  justify-items: center;
  gap: 3px;
  padding: 9px 0 7px;
  border-radius: 8px;
  color: var(--muted);
  font-size: 11.5px;
  font-weight: 540;
  text-decoration: none;
}

a:hover {
  background: var(--hover);
  color: var(--text);
}

a[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}

a:last-child {
  margin-top: auto;
}
</style>
