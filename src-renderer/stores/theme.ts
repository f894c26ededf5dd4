import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { z } from 'zod';
import { useRemembered } from '../composables/use-remembered.ts';

const TOKENS = {
  font: '--font',
  surface: '--surface',
  border: '--border',
  text: '--text',
  muted: '--muted',
  accent: '--accent',
  onAccent: '--on-accent',
} as const;

/** The design tokens as plain values, for whatever is drawn on a canvas. */
export type Palette = Readonly<Record<keyof typeof TOKENS, string>> & { readonly isDark: boolean };

function applyTheme(isDark: boolean): Palette {
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  const style = getComputedStyle(document.documentElement);
  const read = (token: string): string => style.getPropertyValue(token).trim();
  const values = Object.entries(TOKENS).map(([name, token]) => [name, read(token)]);
  return { ...Object.fromEntries(values), isDark };
}

export const useTheme = defineStore('theme', () => {
  const choice = useRemembered('theme', z.enum(['system', 'light', 'dark']), 'system');
  const systemQuery = matchMedia('(prefers-color-scheme: dark)');
  const isSystemDark = ref(systemQuery.matches);
  systemQuery.addEventListener('change', () => (isSystemDark.value = systemQuery.matches));

  const isDark = computed(() =>
    choice.value === 'system' ? isSystemDark.value : choice.value === 'dark',
  );
  const palette = shallowRef(applyTheme(isDark.value));
  watch(isDark, () => (palette.value = applyTheme(isDark.value)));
  return { choice, palette };
});
