import { reactive, ref } from 'vue';
import { bridge } from '../../bridge/bridge.ts';
import { viewState } from '../../composables/view-state.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useNotices } from '../../stores/notices.ts';
import { useImportDraft } from './draft.ts';

export const FAR_COLOUR = '#d55e00';

/** The sensor whose snap is being looked at, and the way to move it. */
export const useSnaps = viewState(() => {
  const [datasets, draft, notices] = [useDatasets(), useImportDraft(), useNotices()];
  const pickedId = ref<string>();

  /** Before the import it is a setting, and afterwards a change to the dataset. */
  async function move(sensor: string): Promise<void> {
    if (draft.isOpen) {
      const shown = draft.trial?.overview?.inspection.bySensor ?? [];
      const moved = shown.filter(({ id, snap }) => (snap?.isMoved ?? false) !== (id === sensor));
      draft.corrections.otherCarriageway = moved.map(({ id }) => id);
      return;
    }
    const { current } = datasets;
    await notices.attempt(async () => {
      if (current)
        await bridge.call('data.moveSensor', { name: current.name, id: current.id, sensor });
      await datasets.refresh();
    });
  }

  return reactive({ pickedId, move });
});
