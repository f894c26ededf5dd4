import { computed, type ComputedRef } from 'vue';
import { optimismOf } from '../../../src-shared/domain/runs.ts';
import { partedTwinWarnings } from '../../../src-shared/presentation/health-words.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useComparison } from './use-comparison.ts';
import { useRuns } from './use-runs.ts';

/** What was left out of the latest comparison, and why the scores on show are optimistic. */
export function useWarnings(): ComputedRef<string[]> {
  const [{ layout }, comparison, runs] = [useDatasets(), useComparison(), useRuns()];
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

  return computed(() => {
    const reasons = new Set(comparison.latest.result?.skipped.map(({ reason }) => reason));
    return [
      ...[...reasons].map((reason) => `Left out: ${reason}`),
      ...(answered.value ?? [
        ...optimismOf(shown.value),
        ...partedTwinWarnings(layout.reply?.twins ?? [], splits.value),
      ]),
    ];
  });
}
