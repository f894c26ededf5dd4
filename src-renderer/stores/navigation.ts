import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { z } from 'zod';

const viewSchema = z.enum(['start', 'data', 'evaluate', 'estimate', 'plan', 'report', 'settings']);
export type ViewName = z.infer<typeof viewSchema>;

const viewInAddress = (): ViewName => viewSchema.catch('start').parse(location.hash.slice(1));

/** The view is kept in the address, so that a reload comes back to it. */
export const useNavigation = defineStore('navigation', () => {
  const view = ref(viewInAddress());
  addEventListener('hashchange', () => (view.value = viewInAddress()));

  /** A wish to import, with any files that were dropped. The Data view takes it and clears it. */
  const importWish = shallowRef<{ readonly files: readonly File[] } | null>(null);

  function go(to: ViewName): void {
    view.value = to;
    history.replaceState(null, '', `#${to}`);
  }

  function beginImport(files: readonly File[] = []): void {
    importWish.value = { files };
    go('data');
  }

  return { view, importWish, go, beginImport };
});
