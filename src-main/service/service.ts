import { jobsApi } from '../../src-shared/api/jobs.ts';
import type { Reply } from '../../src-shared/bridge.ts';
import { InputError } from '../../src-shared/errors.ts';
import { ignoreProgress } from '../../src-shared/progress.ts';
import { validated } from '../../src-shared/validation.ts';
import { openStore } from '../store/store.ts';
import { callContext, type Handlers } from './handler.ts';
import type { StartJobProcess } from './jobs/messages.ts';
import { JobQueue } from './jobs/queue.ts';
import { replyOf } from './reply.ts';
import { endpointIn, endpointOf, type Endpoint } from './routes.ts';

/** One open project, as the window sees it. */
export interface Service {
  readonly project: string;
  readonly jobs: JobQueue;
  /** Validates a request and answers it. It never rejects: a failure is a reply. */
  answer(route: string, request: unknown): Promise<Reply>;
  close(): void;
}

function requireKind(endpoint: Endpoint, kind: Endpoint['kind'], route: string): Endpoint {
  if (endpoint.kind === kind) return endpoint;
  const remedy = kind === 'call' ? 'Start it with "jobs.start".' : 'Call it directly.';
  throw new InputError(`"${route}" is a ${endpoint.kind}.`, remedy);
}

function jobHandlers(jobs: JobQueue): Handlers<typeof jobsApi> {
  return {
    async 'jobs.start'(job) {
      validated(requireKind(await endpointOf(job.route), 'job', job.route).request, job.request);
      return jobs.add(job);
    },
    'jobs.list': () => jobs.list(),
    'jobs.cancel'({ id }) {
      jobs.cancel(id);
      return {};
    },
    'jobs.dismiss'({ id }) {
      jobs.dismiss(id);
      return {};
    },
  };
}

/** Throws an `InputError` where the file exists and is not a project that this version can open. */
export function openService(project: string, startJobProcess: StartJobProcess): Service {
  const store = openStore(project);
  store.datasets.list();
  const jobs = new JobQueue(project, startJobProcess);
  const context = callContext(store, { progress: ignoreProgress, note: () => undefined });
  const jobsArea = {
    routes: async () => jobsApi,
    handlers: async () => ({ handlers: jobHandlers(jobs) }),
  };
  return {
    project,
    jobs,
    answer: (route, request) =>
      replyOf(async () => {
        const endpoint = (await endpointIn(jobsArea, route)) ?? (await endpointOf(route));
        const parsed = validated(requireKind(endpoint, 'call', route).request, request);
        return endpoint.run(parsed, context);
      }),
    close() {
      jobs.cancelAll();
      store.close();
    },
  };
}
