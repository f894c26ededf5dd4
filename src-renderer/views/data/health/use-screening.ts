import { computed, reactive, shallowRef, watch } from 'vue';
import type { Health, Screening, Suspect } from '../../../../src-shared/domain/health.ts';
import { bridge } from '../../../bridge/bridge.ts';
import { useDatasets } from '../../../stores/datasets.ts';
import { useNotices } from '../../../stores/notices.ts';
import { dropping, leavingOut, restoring } from './screening.ts';

export interface ScreeningEditor {
  readonly keepsAll: boolean;
  readonly dropped: readonly string[];
  keepAll(keeps: boolean): Promise<void>;
  /** Restores a finding that is left out, and leaves out one that was restored. */
  toggle(suspect: Suspect): Promise<void>;
  toggleDropped(id: string): Promise<void>;
}

/** The user's say in the stored dataset's readings. */
export function useScreening(health: () => Health | null): ScreeningEditor {
  const [datasets, notices] = [useDatasets(), useNotices()];
  /** Ahead of the check, so that a second change builds on the first. */
  const screening = shallowRef<Screening>({});
  watch(health, (found) => (screening.value = found?.screening ?? {}), { immediate: true });
  const dropped = computed(() => screening.value.dropSensors ?? []);

  async function change(parts: Screening): Promise<void> {
    const [{ current }, before] = [datasets, screening.value];
    if (!current) return;
    screening.value = { ...before, ...parts };
    const isStored = await notices.attempt(async () => {
      await bridge.call('health.screen', { name: current.name, id: current.id, screening: parts });
      await datasets.refresh();
      return true;
    });
    if (!isStored) screening.value = before;
  }

  function toggle(suspect: Suspect): Promise<void> {
    const zone = datasets.current?.timezone ?? 'UTC';
    return change(
      suspect.leftOut
        ? restoring(screening.value, suspect, zone)
        : leavingOut(screening.value, suspect, health()?.suspects ?? [], zone),
    );
  }

  return reactive({
    keepsAll: computed(() => screening.value.keepSuspects ?? false),
    dropped,
    keepAll: (keepSuspects: boolean) => change({ keepSuspects }),
    toggle,
    toggleDropped: (id: string) =>
      change(dropping(screening.value, id, !dropped.value.includes(id))),
  });
}
