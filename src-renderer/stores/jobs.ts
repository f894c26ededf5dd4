import { defineStore } from 'pinia';
import { computed, ref, shallowReactive } from 'vue';
import { z } from 'zod';
import type { JobName, RequestOf, ResponseOf } from '../../src-shared/api/api.ts';
import type { JobStatus } from '../../src-shared/api/jobs.ts';
import { bridge } from '../bridge/bridge.ts';
import { deliverFile } from '../composables/download.ts';
import { useNotices } from './notices.ts';

const writingSchema = z.object({ out: z.string() });

export const isActive = ({ state }: JobStatus): boolean =>
  state === 'queued' || state === 'running';

/** A mirror of the host's queue, which outlives the page. */
export const useJobs = defineStore('jobs', () => {
  const notices = useNotices();
  const byId = shallowReactive(new Map<number, JobStatus>());
  const waiting = new Map<number, (job: JobStatus) => void>();
  /** Routes whose failures a view on screen shows in place. The rest become notices. */
  const shownInPlace = new Set<(job: JobStatus) => boolean>();
  /** Counts the jobs that have ended. Watch it to load again what a job may have stored. */
  const endings = ref(0);

  const all = computed(() => [...byId.values()].sort((a, b) => a.id - b.id));
  const active = computed(() => all.value.filter(isActive));

  function finish(job: JobStatus): void {
    endings.value++;
    waiting.get(job.id)?.(job);
    waiting.delete(job.id);
    const out = writingSchema.safeParse(job.request).data?.out;
    if (job.state === 'done' && out) void notices.attempt(() => deliverFile(out));
    if (job.failure && ![...shownInPlace].some((shows) => shows(job))) {
      notices.fail(`${job.title} failed. ${job.failure.message}`);
    }
  }

  function receive(job: JobStatus): void {
    const before = byId.get(job.id);
    byId.set(job.id, job);
    if (before && isActive(before) && !isActive(job)) finish(job);
  }

  /** An event may overtake a reply, and is then the newer of the two. */
  function receiveReply(job: JobStatus): void {
    if (!byId.has(job.id)) receive(job);
  }

  async function load(): Promise<void> {
    bridge.onEvent((event) => event.type === 'job' && receive(event.job));
    (await bridge.call('jobs.list', {})).forEach(receiveReply);
  }

  /**
   * Gives the result, or undefined if the job fails or is cancelled; the user is told why. A file
   * written to the request's `out` is handed to the user, even after a reload.
   */
  async function run<Name extends JobName>(
    route: Name,
    request: RequestOf<Name>,
    title: string,
  ): Promise<ResponseOf<Name> | undefined> {
    const started = await notices.attempt(() => bridge.start(route, request, title));
    if (!started) return undefined;
    receiveReply(started);
    let job = byId.get(started.id) ?? started;
    if (isActive(job)) job = await new Promise((resolve) => waiting.set(started.id, resolve));
    return job.result as ResponseOf<Name> | undefined;
  }

  async function cancel(id: number): Promise<void> {
    await notices.attempt(() => bridge.call('jobs.cancel', { id }));
  }

  async function dismiss(id: number): Promise<void> {
    byId.delete(id);
    await notices.attempt(() => bridge.call('jobs.dismiss', { id }));
  }

  /** Returns the function that undoes it. */
  function showInPlace(shows: (job: JobStatus) => boolean): () => void {
    shownInPlace.add(shows);
    return () => shownInPlace.delete(shows);
  }

  return { all, active, endings, load, run, cancel, dismiss, showInPlace };
});
