import { ignoreProgress } from '../../../src-shared/domain/progress.ts';
import { validated } from '../../../src-shared/api/validation.ts';
import { openStore, type Store } from '../../store/store.ts';
import { callContext } from '../handler.ts';
import { pacedProgress } from '../paced-progress.ts';
import { replyOf } from '../reply.ts';
import { endpointOf, requireKind } from '../routes.ts';
import type { Order, OrderMessage } from './messages.ts';

const PROGRESS_INTERVAL_MS = 250;

/** What the process's host gives it. */
export interface Outlets {
  readonly send: (message: OrderMessage) => void;
  readonly fetch: typeof fetch;
}

/** A process serves one project for all its life. */
let store: Store | undefined;

/** All that a process of the service does, for a call or a job. */
export async function obey(order: Order, { send, fetch }: Outlets): Promise<void> {
  const { kind, id, route } = order;
  const context = callContext((store ??= openStore(order.project)), {
    fetch,
    note: (text) => send({ type: 'note', text }),
    read: (origin) => send({ type: 'read', origin }),
    progress:
      kind === 'call'
        ? ignoreProgress
        : pacedProgress(PROGRESS_INTERVAL_MS, (progress, losses) =>
            send({ type: 'progress', progress, losses }),
          ),
  });
  const reply = await replyOf(async () => {
    const endpoint = requireKind(await endpointOf(route), kind, route);
    return endpoint.run(validated(endpoint.request, order.request), context);
  });
  send({ type: 'ended', id, reply });
}
