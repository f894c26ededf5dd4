import { computed, reactive, ref, watch } from 'vue';
import { bridge } from '../../bridge/bridge.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { viewState } from '../../composables/view-state.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useNotices } from '../../stores/notices.ts';
import { useImportDraft } from './draft.ts';

/** Hands files that were dropped anywhere on the window to the draft. */
function takeImportWishes(): void {
  const [draft, navigation, notices] = [useImportDraft(), useNavigation(), useNotices()];
  watch(
    () => navigation.importWish,
    async (wish) => {
      if (!wish) return;
      navigation.importWish = null;
      draft.isOpen = true;
      const paths =
        wish.files.length > 0 && (await notices.attempt(() => bridge.pathsOf(wish.files)));
      if (paths) draft.add(paths);
    },
    { immediate: true },
  );
}

/** The import that is being prepared if there is one, and else the current dataset. */
export const useShownData = viewState(() => {
  const [datasets, draft] = [useDatasets(), useImportDraft()];
  takeImportWishes();
  const stored = useAnswer('data.overview', () => datasets.request, {
    subject: () => datasets.current?.id,
  });
  // The map stays where it is when a sensor is moved.
  watch(() => datasets.current?.checksum, stored.reload);
  const overview = computed(() => (draft.isOpen ? (draft.trial?.overview ?? null) : stored.reply));
  const sources = computed(() => overview.value?.inspection.sources.map(({ file }) => file));
  const tab = ref<string>();
  watch(
    () => draft.isOpen,
    () => (tab.value = undefined),
  );
  const layout = computed(() => (draft.isOpen ? null : datasets.layout.reply));
  /** Those that have readings, and yet count as places. */
  const dropped = computed(() => {
    const places = new Set(layout.value?.places.map(({ id }) => id));
    return places.intersection(new Set(overview.value?.inspection.bySensor.map(({ id }) => id)));
  });
  return reactive({
    overview,
    tab,
    silent: computed(() => new Set(layout.value?.silent)),
    dropped,
    tables: computed(() => draft.trial?.tables ?? []),
    detected: computed(() => overview.value?.inspection.detected ?? draft.trial?.detected ?? []),
    paths: computed(() => sources.value ?? draft.paths),
    /** Why the stored dataset could not be loaded. */
    failure: computed(() => stored.failure),
  });
});
