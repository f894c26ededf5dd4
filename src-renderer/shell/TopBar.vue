<script setup lang="ts">
import { Moon, Sun } from '@lucide/vue';
import AppButton from '../components/AppButton.vue';
import { useTheme } from '../stores/theme.ts';
import DatasetPicker from './DatasetPicker.vue';
import JobTray from './JobTray.vue';

const theme = useTheme();
</script>

<template>
  <header class="row">
    <a href="#start" class="row"
      ><img src="./logo.svg" alt="" width="24" height="24" /> KITS Planner</a
    >
    <DatasetPicker />
    <span class="grow" />
    <JobTray />
    <AppButton
      :icon="theme.palette.isDark ? Sun : Moon"
      :label="theme.palette.isDark ? 'Use the light theme' : 'Use the dark theme'"
      @click="theme.choice = theme.palette.isDark ? 'light' : 'dark'"
    />
  </header>
</template>

<style scoped>
header {
  grid-column: 1 / -1;
  padding: 0 10px 0 26px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}

a {
  flex: none;
  gap: 10px;
  margin-right: 20px;
  color: inherit;
  font-size: 14px;
  font-weight: 650;
  text-decoration: none;
}
</style>
