import { defineStore } from 'pinia';
import { computed, shallowReactive, watch, type WritableComputedRef } from 'vue';
import type { Covariate } from '../../src-shared/domain/covariates.ts';
import { messageOf } from '../../src-shared/domain/errors.ts';
import { EMPTY_STUDY, type Study, type StudyChanges } from '../../src-shared/domain/study.ts';
import { bridge } from '../bridge/bridge.ts';
import { useDatasets, type StoredSource } from './datasets.ts';
import { useNotices } from './notices.ts';

type Fields = { [Field in keyof Study]: WritableComputedRef<Study[Field]> };

/** What has not changed stays the same object, so that no map is drawn again for it. */
function keepingUnchanged(before: Study | undefined, now: Study): Study {
  const unchanged = Object.entries(before ?? {}).filter(
    ([field, value]) => JSON.stringify(value) === JSON.stringify(Reflect.get(now, field)),
  );
  return { ...now, ...Object.fromEntries(unchanged) };
}

/** The current dataset's study. Setting a field shows at once, and is stored in its turn. */
export const useStudy = defineStore('study', () => {
  const [datasets, notices] = [useDatasets(), useNotices()];
  const byDataset = shallowReactive(new Map<number | undefined, Study>());
  const unsent = new Map<number, StudyChanges>();
  let queue = Promise.resolve();

  const whole = computed(() => byDataset.get(datasets.current?.id) ?? EMPTY_STUDY);

  async function exchange(data: StoredSource, action?: () => Promise<unknown>): Promise<void> {
    const changes = unsent.get(data.id);
    unsent.delete(data.id);
    if (changes) await notices.attempt(() => bridge.call('study.change', { data, changes }));
    if (action) await notices.attempt(action);
    const isListed = datasets.all.some(({ id }) => id === data.id);
    const stored = isListed
      ? await notices.attempt(() => bridge.call('study.get', { data }))
      : null;
    const before = byDataset.get(data.id);
    const now = { ...(stored ?? before ?? EMPTY_STUDY), ...unsent.get(data.id) };
    byDataset.set(data.id, keepingUnchanged(before, now));
  }

  /** Stores what was set, does what may change the study in the project, and loads it again. */
  function inTurn(action?: () => Promise<unknown>): Promise<void> {
    const data = datasets.request?.data;
    return (queue = queue.then(async () => data && exchange(data, action)));
  }

  function change(changes: StudyChanges): void {
    const id = datasets.current?.id;
    if (id === undefined) return;
    const isWaiting = unsent.has(id);
    byDataset.set(id, { ...whole.value, ...changes });
    unsent.set(id, { ...unsent.get(id), ...changes });
    if (!isWaiting) void inTurn();
  }

  /** Unlike other fields, they show only once the service has checked them. Gives any refusal. */
  async function chooseCovariates(covariates: Covariate[]): Promise<string | null> {
    const { request } = datasets;
    let refusal: string | null = null;
    if (request)
      await inTurn(() =>
        bridge
          .call('study.change', { ...request, changes: { covariates } })
          .catch((error: unknown) => (refusal = messageOf(error))),
      );
    return refusal;
  }

  async function loadArea(file: string): Promise<void> {
    await notices.attempt(async () =>
      change({ area: await bridge.call('planning.readArea', { ...datasets.request, file }) }),
    );
  }

  async function loadLogo(file: string): Promise<void> {
    await notices.attempt(async () =>
      change({ logo: await bridge.call('study.readLogo', { file }) }),
    );
  }

  // The list is loaded again after every job, and whenever another program may have written.
  watch([() => datasets.all, () => datasets.current?.id], () => inTurn(), { immediate: true });

  const fields = Object.keys(EMPTY_STUDY).map((field) => [
    field,
    computed({
      get: (): unknown => Reflect.get(whole.value, field),
      set: (value) => change({ [field]: value }),
    }),
  ]);
  return {
    ...(Object.fromEntries(fields) as Fields),
    whole,
    isLoaded: computed(() => byDataset.has(datasets.current?.id)),
    change,
    chooseCovariates,
    loadArea,
    loadLogo,
    inTurn,
  };
});
