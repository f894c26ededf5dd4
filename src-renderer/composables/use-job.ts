import { computed, onScopeDispose, reactive, ref } from 'vue';
import { z } from 'zod';
import type { JobName, RequestOf, ResponseOf } from '../../src-shared/api/api.ts';
import type { JobStatus } from '../../src-shared/api/jobs.ts';
import { misfitOf } from '../../src-shared/domain/provenance.ts';
import { useDatasets } from '../stores/datasets.ts';
import { isActive, useJobs } from '../stores/jobs.ts';

const aboutDatasetSchema = z.object({
  data: z.object({ dataset: z.string(), id: z.int().optional() }),
});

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
 * Follows a route's latest job. It leaves out those on other datasets, those that `isOurs` refuses
 * and, unless the view marks them, those that ended on earlier data. The host holds the jobs, so a
 * view finds its own again after a reload. The view must show a failure, as `JobProgress` does.
 */
export function useJob<Name extends JobName>(
  route: Name,
  isOurs: (request: RequestOf<Name>) => boolean = () => true,
  { marksOutdated = false } = {},
): JobHandle<Name> {
  const [datasets, jobs] = [useDatasets(), useJobs()];
  const requestOf = (job: JobStatus): RequestOf<Name> => job.request as RequestOf<Name>;
  function isOfCurrentData(job: JobStatus): boolean {
    const [about, { current }] = [aboutDatasetSchema.safeParse(job.request).data?.data, datasets];
    if (!about || !current) return !about;
    if (about.id === undefined ? about.dataset !== current.name : about.id !== current.id)
      return false;
    if (marksOutdated || !job.madeFrom || isActive(job)) return true;
    return (
      misfitOf(job.madeFrom, { datasetId: current.id, dataChecksum: current.checksum }) === null
    );
  }

  const status = computed(
    () =>
      jobs.all.findLast(
        (job) => job.route === route && isOfCurrentData(job) && isOurs(requestOf(job)),
      ) ?? null,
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
