import type { CallName, JobName, RequestOf, ResponseOf } from '../../src-shared/api/api.ts';
import type { JobStatus } from '../../src-shared/api/jobs.ts';
import type { HostLink } from '../../src-shared/api/bridge.ts';
import { httpLink } from './http-link.ts';

declare global {
  interface Window {
    /** Set by Electron's preload script. */
    readonly kitsHost?: HostLink;
  }
}

const link = window.kitsHost ?? httpLink();

async function send(route: string, request: unknown): Promise<unknown> {
  // Vue's reactive proxies cannot cross to another process; their JSON can.
  const reply = await link.send(route, JSON.parse(JSON.stringify(request)));
  if ('failure' in reply) throw new Error(reply.failure.message);
  return reply.value;
}

/** The page's only way out. Failures reject with an `Error` whose message is for the user. */
export const bridge = {
  kind: link.kind,
  onEvent: link.onEvent,
  pathsOf: link.pathsOf,
  chooseSavePath: link.chooseSavePath,
  deliver: link.deliver,

  call<Name extends CallName>(name: Name, request: RequestOf<Name>): Promise<ResponseOf<Name>> {
    return send(name, request) as Promise<ResponseOf<Name>>;
  },

  /** Queues a job. Its progress and its result arrive as events. */
  start<Name extends JobName>(
    route: Name,
    request: RequestOf<Name>,
    title: string,
  ): Promise<JobStatus> {
    return send('jobs.start', { route, request, title }) as Promise<JobStatus>;
  },
};
