import type { Reply } from '../../../src-shared/api/bridge.ts';
import type { LossPoint } from '../../../src-shared/domain/progress.ts';
import type { DataOrigin } from '../../../src-shared/domain/provenance.ts';
import type { PacedProgress } from '../paced-progress.ts';

/** A job's process is sent one order. The process that answers calls is sent one for each. */
export interface Order {
  readonly kind: 'call' | 'job';
  readonly id: number;
  readonly project: string;
  readonly route: string;
  readonly request: unknown;
}

export type OrderMessage =
  | {
      readonly type: 'progress';
      readonly progress: PacedProgress;
      readonly losses: readonly LossPoint[];
    }
  | { readonly type: 'note'; readonly text: string }
  | { readonly type: 'read'; readonly origin: DataOrigin }
  | { readonly type: 'ended'; readonly id: number; readonly reply: Reply };

/** `writing` names a half-written file, which must not outlast the process. */
export type ProcessMessage = OrderMessage | { readonly type: 'writing'; readonly file: string };

/** `fork` or Electron's `utilityProcess`, as the host has it. */
export interface HostProcess {
  send(order: Order): void;
  /** Ends it at once, whatever it is doing. */
  kill(): void;
}

export interface ProcessListeners<Message> {
  onMessage(message: Message): void;
  /** `how` is an exit code or a signal. */
  onExit(how: string): void;
}

export type StartProcess = (listeners: ProcessListeners<ProcessMessage>) => HostProcess;
