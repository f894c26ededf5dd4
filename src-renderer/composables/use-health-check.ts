import { computed, reactive, shallowRef, watch } from 'vue';
import type { JobStatus } from '../../src-shared/api/jobs.ts';
import type { DatasetSummary } from '../../src-shared/api/project.ts';
import type { Health } from '../../src-shared/domain/health.ts';
import { useJob } from './use-job.ts';
import { useDatasets } from '../stores/datasets.ts';
import { isActive, useJobs } from '../stores/jobs.ts';

const MOST_QUICK_CELLS = 5_000_000;

/** Whether a check may start unasked, although other jobs then wait for it. */
export const isQuickToCheck = ({ sensors, steps }: DatasetSummary): boolean =>
  sensors * steps <= MOST_QUICK_CELLS;

export interface HealthCheck {
  /** The latest of this dataset. It stays during the next check, so that nothing flickers. */
  readonly health: Health | null;
  readonly job: JobStatus | null;
  /** Whether its job was cancelled, or taken off the list before it had a result. */
  readonly isStopped: boolean;
  start(): Promise<void>;
}

/** Checks the current dataset while that is wanted, and again whenever it changes. */
export function useHealthCheck(isWanted: () => boolean): HealthCheck {
  const [datasets, jobs, checking] = [useDatasets(), useJobs(), useJob('health.check')];
  const health = shallowRef<Health | null>(null);
  const startedFor = shallowRef<string>();

  async function start(): Promise<void> {
    if (!datasets.request) return;
    startedFor.value = datasets.identity;
    // Each change by the user brings a check, and those would fill the list of jobs.
    for (const job of jobs.all)
      if (job.route === 'health.check' && !isActive(job)) void jobs.dismiss(job.id);
    await checking.run(datasets.request, 'Checking the sensors');
  }

  watch(
    [() => datasets.current?.id, () => checking.result],
    ([id, result], [idBefore]) => {
      if (result || id !== idBefore) health.value = result;
    },
    { immediate: true },
  );
  // Data that change and change back may have been read in between.
  watch(
    () => datasets.identity,
    () => (startedFor.value = undefined),
    { flush: 'sync' },
  );
  watch(
    () => isWanted() && !checking.isBusy && !checking.status && datasets.identity,
    (identity) => {
      if (identity && identity !== startedFor.value) void start();
    },
    { immediate: true },
  );

  const isStopped = computed(() => {
    if (checking.isBusy) return false;
    if (checking.status) return checking.status.state === 'cancelled';
    return !health.value && startedFor.value === datasets.identity;
  });

  return reactive({ health, job: computed(() => checking.status), isStopped, start });
}
