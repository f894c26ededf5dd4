import { computed, onScopeDispose, reactive, ref } from 'vue';
import { z } from 'zod';
import type { JobName, RequestOf, ResponseOf } from '../../src-shared/api/api.ts';
import type { JobStatus } from '../../src-shared/api/jobs.ts';
import { useDatasets } from '../stores/datasets.ts';
import { isActive, useJobs } from '../stores/jobs.ts';

const aboutDatasetSchema = z.object({ data: z.object({ dataset: z.string() }) });

export interface JobHandle<Name extends JobName> {
  /** The latest job of the route. Give it to `JobProgress`. */
  readonly status: JobStatus | null;
  readonly request: RequestOf<Name> | null;
  /** Null unless that job is done. */
  readonly result: ResponseOf<Name> | null;
  readonly isBusy: boolean;
  run(request: RequestOf<Name>, title: string): Promise<ResponseOf<Name> | undefined>;
}

/**
 * Follows a route's latest job, leaving out those on other datasets and those that `isOurs`
 * refuses. The host holds the jobs, so a view finds its own again after a reload. The view must
 * show a failure, as `JobProgress` does.
 */
export function useJob<Name extends JobName>(
  route: Name,
  isOurs: (request: RequestOf<Name>) => boolean = () => true,
): JobHandle<Name> {
  const [datasets, jobs] = [useDatasets(), useJobs()];
  const requestOf = (job: JobStatus): RequestOf<Name> => job.request as RequestOf<Name>;
  const status = computed(
    () =>
      jobs.all.findLast((job) => {
        if (job.route !== route) return false;
        const dataset = aboutDatasetSchema.safeParse(job.request).data?.data.dataset;
        return (!dataset || dataset === datasets.current?.name) && isOurs(requestOf(job));
      }) ?? null,
  );
  onScopeDispose(jobs.showInPlace((job) => job.id === status.value?.id));

  /** Covers the moment before the host replies, in which a double click would start two. */
  const awaited = ref(0);
  async function run(
    request: RequestOf<Name>,
    title: string,
  ): Promise<ResponseOf<Name> | undefined> {
    awaited.value++;
    return jobs.run(route, request, title).finally(() => awaited.value--);
  }

  return reactive({
    status,
    request: computed(() => status.value && requestOf(status.value)),
    result: computed(() => status.value?.result ?? null),
    isBusy: computed(() => awaited.value > 0 || (status.value !== null && isActive(status.value))),
    run,
  }) as JobHandle<Name>;
}
