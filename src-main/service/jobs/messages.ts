import type { JobStatus } from '../../../src-shared/api/jobs.ts';
import type { Reply } from '../../../src-shared/bridge.ts';
import type { LossPoint } from '../../../src-shared/progress.ts';

/** The one message that a job process is sent. */
export interface JobOrder {
  readonly project: string;
  readonly route: string;
  readonly request: unknown;
}

export type JobMessage =
  | {
      readonly type: 'progress';
      readonly progress: NonNullable<JobStatus['progress']>;
      readonly losses: readonly LossPoint[];
    }
  | { readonly type: 'note'; readonly text: string }
  | { readonly type: 'ended'; readonly reply: Reply };

/** A process that runs one job: `fork` or Electron's `utilityProcess`, as the host has it. */
export interface JobProcess {
  send(order: JobOrder): void;
  /** Ends it within a second, whatever it is doing. */
  stop(): void;
}

export interface JobListeners {
  onMessage(message: JobMessage): void;
  /** `how` is an exit code or a signal. */
  onExit(how: string): void;
}

export type StartJobProcess = (listeners: JobListeners) => JobProcess;
