import { rm } from 'node:fs/promises';
import type { Order, OrderMessage, ProcessListeners, StartProcess } from './messages.ts';

export interface OwnedProcess {
  send(order: Order): void;
  /** Settles when the process has gone and holds no file, so that Windows lets others move it. */
  stop(): Promise<void>;
}

/**
 * Starts a process and tidies up after it. It cannot do that itself: a crash gives no warning, and
 * on Windows neither does being stopped.
 */
export function ownedProcess(
  start: StartProcess,
  { onMessage, onExit }: ProcessListeners<OrderMessage>,
): OwnedProcess {
  const partialFiles = new Set<string>();
  const gone = Promise.withResolvers<undefined>();
  const { send, kill } = start({
    onMessage: (message) =>
      message.type === 'writing' ? partialFiles.add(message.file) : onMessage(message),
    onExit(how) {
      const removals = [...partialFiles].map((file) => rm(file, { force: true }));
      void Promise.allSettled(removals).then(() => gone.resolve(undefined));
      onExit(how);
    },
  });
  return { send, stop: () => (kill(), gone.promise) };
}
