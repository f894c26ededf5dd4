import { computed, reactive, watch } from 'vue';
import type { StoredRun } from '../../../src-shared/api/project.ts';
import type { RunDetail, Trial } from '../../../src-shared/domain/runs.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useChoices } from './choices.ts';

export interface Runs {
  /** The dataset's runs, oldest first. */
  readonly all: readonly StoredRun[];
  /** Those made on the data as they are now. */
  readonly current: readonly StoredRun[];
  readonly compared: readonly StoredRun[];
  /** The run that is looked at closely. */
  readonly opened: (StoredRun & { readonly detail: RunDetail }) | null;
  readonly failure: string | null;
  reload(): void;
}

/** Equal for trials that hide the same sensors and test on the same period, seed for seed. */
export function splitOf({ missingRatio, pattern, region, hidden, testMonths }: Trial): string {
  return JSON.stringify([hidden ?? region ?? [missingRatio, pattern], testMonths]);
}

export function useRuns(): Runs {
  const [{ data, summary }, choices, jobs] = [useDataset(), useChoices(), useJobs()];
  const list = useAnswer('runs.list', () => data);
  // A job stores each run as it ends, and then begins another stage.
  watch([() => jobs.endings, () => jobs.active.at(0)?.progress?.stage], list.reload);

  const all = computed(() => list.reply ?? []);
  const current = computed(() => all.value.filter((run) => run.dataChecksum === summary.checksum));
  const compared = computed(() => {
    const { comparedIds } = choices;
    if (comparedIds) return all.value.filter(({ id }) => comparedIds.includes(id));
    const latest = current.value.at(-1);
    return current.value.filter(({ trial }) => latest && splitOf(trial) === splitOf(latest.trial));
  });

  const detail = useAnswer('runs.detail', () => {
    const best = compared.value.toSorted((a, b) => (a.mae ?? Infinity) - (b.mae ?? Infinity)).at(0);
    const run = all.value.find(({ id }) => id === choices.runId) ?? best;
    return run ? { id: run.id } : null;
  });
  const opened = computed(() => {
    const run = all.value.find(({ id }) => id === detail.asked?.id);
    return run && detail.reply ? { ...run, detail: detail.reply } : null;
  });

  const failure = computed(() => list.failure ?? detail.failure);
  return reactive({ all, current, compared, opened, failure, reload: list.reload });
}
