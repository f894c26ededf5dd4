import type { JobStatus } from '../../../src-shared/api/jobs.ts';
import type { OrderMessage, StartProcess } from './messages.ts';
import { ownedProcess, type OwnedProcess } from './owned-process.ts';

const CURVES_KEPT = 6;
const ENDED_JOBS_KEPT = 30;

const hasEnded = ({ state }: JobStatus): boolean => state !== 'queued' && state !== 'running';

function changeFor(job: JobStatus, message: OrderMessage): Partial<JobStatus> {
  if (message.type === 'note') return { notes: [...new Set([...job.notes, message.text])] };
  if (message.type === 'read') return { madeFrom: job.madeFrom ?? message.origin };
  if (message.type === 'ended') {
    return 'failure' in message.reply
      ? { state: 'failed', failure: message.reply.failure }
      : { state: 'done', result: message.reply.value };
  }
  const { progress, losses } = message;
  if (losses.length === 0) return { progress };
  const others = job.curves.filter(({ stage }) => stage !== progress.stage);
  const curves = [...others, { stage: progress.stage, points: [...losses] }];
  return { progress, curves: curves.slice(-CURVES_KEPT) };
}

function crash(how: string): Partial<JobStatus> {
  const message = `The job's process stopped unexpectedly (${how}), perhaps for lack of memory. What was saved is intact: start the job again, and training will go on from its last checkpoint.`;
  return { state: 'failed', failure: { message, isInputError: false } };
}

/** Runs jobs one at a time, each in a new process, so that a crash or a leak costs one job. */
export class JobQueue {
  readonly #jobs = new Map<number, JobStatus>();
  readonly #listeners = new Set<(job: JobStatus) => void>();
  readonly #project: string;
  readonly #startProcess: StartProcess;
  #running: { id: number; process: OwnedProcess } | null = null;
  #lastId = 0;

  constructor(project: string, startProcess: StartProcess) {
    this.#project = project;
    this.#startProcess = startProcess;
  }

  list(): JobStatus[] {
    return [...this.#jobs.values()];
  }

  unfinished(): JobStatus[] {
    return this.list().filter((job) => !hasEnded(job));
  }

  /** Returns the function that stops listening. */
  onChange(listener: (job: JobStatus) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  add({ route, request, title }: Pick<JobStatus, 'route' | 'request' | 'title'>): JobStatus {
    for (const { id } of this.list().filter(hasEnded).slice(0, -ENDED_JOBS_KEPT)) this.dismiss(id);
    const waiting = { progress: null, curves: [], notes: [], madeFrom: null, failure: null };
    const job: JobStatus = {
      id: ++this.#lastId,
      route,
      request,
      title,
      state: 'queued',
      ...waiting,
    };
    this.#publish(job);
    this.#startNext();
    return this.#jobs.get(job.id) ?? job;
  }

  cancel(id: number): void {
    this.#change(id, () => ({ state: 'cancelled' }));
  }

  dismiss(id: number): void {
    const job = this.#jobs.get(id);
    if (job && hasEnded(job)) this.#jobs.delete(id);
  }

  /** Cancels every job, and settles when no process is left. */
  async close(): Promise<void> {
    for (const { id } of this.unfinished().toReversed()) this.cancel(id);
    await this.#running?.process.stop();
  }

  #publish(job: JobStatus): void {
    this.#jobs.set(job.id, job);
    for (const listener of this.#listeners) listener(job);
  }

  /** A job that has ended stays as it ended, whatever its process still says. */
  #change(id: number, changeOf: (job: JobStatus) => Partial<JobStatus>): void {
    const before = this.#jobs.get(id);
    if (!before || hasEnded(before)) return;
    const job = { ...before, ...changeOf(before) };
    if (hasEnded(job) && this.#running?.id === id) void this.#running.process.stop();
    this.#publish(job);
  }

  #startNext(): void {
    const next = this.list().find(({ state }) => state === 'queued');
    if (this.#running || !next) return;
    const { id, route, request } = next;
    const process = ownedProcess(this.#startProcess, {
      onMessage: (message) => this.#change(id, (job) => changeFor(job, message)),
      onExit: (how) => {
        this.#running = null;
        this.#change(id, () => crash(how));
        this.#startNext();
      },
    });
    this.#running = { id, process };
    process.send({ kind: 'job', id, project: this.#project, route, request });
    this.#change(id, () => ({ state: 'running' }));
  }
}
