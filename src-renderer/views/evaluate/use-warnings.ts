import { computed, type ComputedRef } from 'vue';
import { optimismOf } from '../../../src-shared/domain/runs.ts';
import { partedTwinWarnings } from '../../../src-shared/presentation/health-words.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { isQuickToCheck, useHealthCheck } from '../../composables/use-health-check.ts';
import { useComparison } from './use-comparison.ts';
import { useRuns } from './use-runs.ts';

/** What was left out of the latest comparison, and why the scores on show are optimistic. */
export function useWarnings(): ComputedRef<string[]> {
  const [{ summary }, comparison, runs] = [useDataset(), useComparison(), useRuns()];
  const shown = computed(() => (runs.opened ? [...runs.compared, runs.opened] : runs.compared));
  /** A comparison's result has the warnings about its own runs. */
  const answered = computed(() => {
    const { result } = comparison.latest;
    const ids = new Set(result?.runs.map(({ id }) => id));
    const isOnShow =
      ids.size === runs.compared.length && shown.value.every(({ id }) => ids.has(id));
    return isOnShow ? result?.warnings : undefined;
  });
  const splits = computed(() =>
    shown.value.flatMap(({ trial, hidden }) => (trial.folds ? [] : [hidden])),
  );
  const check = useHealthCheck(
    () => !answered.value && splits.value.length > 0 && isQuickToCheck(summary),
  );

  return computed(() => {
    const reasons = new Set(comparison.latest.result?.skipped.map(({ reason }) => reason));
    return [
      ...[...reasons].map((reason) => `Left out: ${reason}`),
      ...(answered.value ?? [
        ...optimismOf(shown.value),
        ...partedTwinWarnings(check.health?.twins ?? [], splits.value),
      ]),
    ];
  });
}
