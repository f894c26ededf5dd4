import { jobsApi } from '../../src-shared/api/jobs.ts';
import type { Reply } from '../../src-shared/api/bridge.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { validated } from '../../src-shared/api/validation.ts';
import { callContext, type Handlers } from './handler.ts';
import { CallProcess } from './processes/call-process.ts';
import { JobQueue } from './processes/job-queue.ts';
import type { StartProcess } from './processes/messages.ts';
import { errorOf, replyOf } from './reply.ts';
import { endpointIn, endpointOf, requireKind } from './routes.ts';

/** One open project, as the window sees it. */
export interface Service {
  readonly project: string;
  readonly jobs: JobQueue;
  /** Validates a request and answers it. It never rejects: a failure is a reply. */
  answer(route: string, request: unknown): Promise<Reply>;
  /** Cancels the jobs, and settles when no process has the project open. */
  close(): Promise<void>;
}

function jobHandlers(jobs: JobQueue): Handlers<typeof jobsApi> {
  return {
    async 'jobs.start'(job) {
      validated(requireKind(await endpointOf(job.route), 'job', job.route).request, job.request);
      return jobs.add(job);
    },
    'jobs.list': () => jobs.list(),
    'jobs.cancel': ({ id }) => jobs.cancel(id),
    'jobs.dismiss': ({ id }) => jobs.dismiss(id),
  };
}

/**
 * Only the queue lives in this process, so that cancelling never waits behind a slow call. Rejects
 * with an `InputError` where the file exists and is not a project that this version can open.
 */
export async function openService(project: string, startProcess: StartProcess): Promise<Service> {
  const calls = new CallProcess(project, startProcess);
  const opened = await calls.answer('datasets.list', {});
  if ('failure' in opened) {
    await calls.close();
    throw errorOf(opened.failure);
  }
  const jobs = new JobQueue(project, startProcess);
  const context = callContext(null, { progress: ignoreProgress, note: () => undefined });
  const jobsArea = {
    routes: async () => jobsApi,
    handlers: async () => ({ handlers: jobHandlers(jobs) }),
  };
  return {
    project,
    jobs,
    async answer(route, request) {
      const own = await endpointIn(jobsArea, route);
      if (!own) return calls.answer(route, request);
      return replyOf(() => own.run(validated(own.request, request), context));
    },
    close: async () => void (await Promise.all([jobs.close(), calls.close()])),
  };
}
