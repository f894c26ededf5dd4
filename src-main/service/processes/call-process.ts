import { setTimeout as delay } from 'node:timers/promises';
import type { Reply } from '../../../src-shared/api/bridge.ts';
import type { StartProcess } from './messages.ts';
import { ownedProcess, type OwnedProcess } from './owned-process.ts';

/** How long the calls under way get to finish when the project is closed. */
const CLOSING_MS = 2000;

const failed = (message: string): Reply => ({ failure: { message, isInputError: false } });

/** Has calls answered in one long-lived process, so that a slow one never holds up the window. */
export class CallProcess {
  readonly #awaited = new Map<number, PromiseWithResolvers<Reply>>();
  readonly #project: string;
  readonly #startProcess: StartProcess;
  #process: OwnedProcess | null = null;
  #isClosed = false;
  #lastId = 0;

  constructor(project: string, startProcess: StartProcess) {
    this.#project = project;
    this.#startProcess = startProcess;
  }

  /** A crash fails the calls that were under way. The next one starts a new process. */
  async answer(route: string, request: unknown): Promise<Reply> {
    if (this.#isClosed) return failed('The project has been closed.');
    const [id, reply] = [++this.#lastId, Promise.withResolvers<Reply>()];
    this.#process ??= this.#start();
    this.#process.send({ kind: 'call', id, project: this.#project, route, request });
    this.#awaited.set(id, reply);
    return reply.promise.finally(() => this.#awaited.delete(id));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const replies = [...this.#awaited.values()].map(({ promise }) => promise);
    await Promise.race([Promise.all(replies), delay(CLOSING_MS, undefined, { ref: false })]);
    await this.#process?.stop();
  }

  #start(): OwnedProcess {
    return ownedProcess(this.#startProcess, {
      onMessage: (message) => {
        if (message.type === 'ended') this.#awaited.get(message.id)?.resolve(message.reply);
      },
      onExit: (how) => {
        this.#process = null;
        const message = `The project's process stopped unexpectedly (${how}), perhaps for lack of memory. What was saved is intact: try again.`;
        for (const { resolve } of this.#awaited.values()) resolve(failed(message));
      },
    });
  }
}
