import { validated } from '../../../src-shared/validation.ts';
import { openStore } from '../../store/store.ts';
import { callContext } from '../handler.ts';
import { pacedProgress } from '../paced-progress.ts';
import { replyOf } from '../reply.ts';
import { endpointOf } from '../routes.ts';
import type { JobMessage, JobOrder } from './messages.ts';

const PROGRESS_INTERVAL_MS = 250;

/** All that a job process does. */
export async function runJob(order: JobOrder, send: (message: JobMessage) => void): Promise<void> {
  const store = openStore(order.project);
  const context = callContext(store, {
    note: (text) => send({ type: 'note', text }),
    progress: pacedProgress(PROGRESS_INTERVAL_MS, (progress, losses) =>
      send({ type: 'progress', progress, losses }),
    ),
  });
  const reply = await replyOf(async () => {
    const endpoint = await endpointOf(order.route);
    return endpoint.run(validated(endpoint.request, order.request), context);
  });
  store.close();
  send({ type: 'ended', reply });
}
