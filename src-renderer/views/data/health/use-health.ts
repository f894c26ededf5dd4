import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { SUSPECT_KINDS, type Suspect } from '../../../../src-shared/domain/health.ts';
import { largestFirst, treatmentOf } from '../../../../src-shared/presentation/health-words.ts';
import { siteLabel } from '../../../../src-shared/presentation/words.ts';
import { isQuickToCheck, useHealthCheck } from '../../../composables/use-health-check.ts';
import { viewState } from '../../../composables/view-state.ts';
import { useDatasets } from '../../../stores/datasets.ts';
import { useImportDraft } from '../draft.ts';
import { useShownData } from '../use-shown-data.ts';
import { useScreening } from './use-screening.ts';

const isSame = (a: Suspect, b: Suspect | undefined): boolean =>
  a.id === b?.id && a.kind === b.kind && a.from === b.from;

/** The Health tab: the stored dataset's findings, and the one that is looked at. */
export const useHealth = viewState(() => {
  const [datasets, draft, shown] = [useDatasets(), useImportDraft(), useShownData()];
  const isOffered = computed(() => datasets.current !== null && !draft.isOpen);
  const isOpen = computed(() => isOffered.value && shown.tab === 'health');
  const check = useHealthCheck(() => {
    const { current } = datasets;
    return isOpen.value || (current !== null && !draft.isOpen && isQuickToCheck(current));
  });

  const findings = computed(() => largestFirst(check.health?.suspects ?? []));
  const picked = shallowRef<Suspect>();
  const chosen = computed(
    () => findings.value.find((each) => isSame(each, picked.value)) ?? findings.value.at(0),
  );
  const labels = computed(
    () => new Map(shown.overview?.inspection.bySensor.map((site) => [site.id, siteLabel(site)])),
  );
  const labelOf = (id: string): string => labels.value.get(id) ?? id;

  const filter = ref('');
  watch(
    () => datasets.current?.id,
    () => (filter.value = ''),
  );
  const filtered = computed(() => {
    const words = filter.value.toLowerCase().split(/\s+/);
    return findings.value.filter((each) => {
      const text = `${labelOf(each.id)} ${SUSPECT_KINDS[each.kind]} ${treatmentOf(each)}`;
      return words.every((word) => text.toLowerCase().includes(word));
    });
  });

  return reactive({
    isOffered,
    isOpen,
    check,
    screening: useScreening(() => check.health),
    findings,
    filter,
    filtered,
    chosen,
    choose: (suspect: Suspect) => void (picked.value = suspect),
    /** Its largest finding, if it has one. */
    chooseSensor(id: string): void {
      picked.value = findings.value.find((each) => each.id === id) ?? picked.value;
    },
    labelOf,
  });
});
