import type { z } from 'zod';
import type { Route } from '../../src-shared/api/define.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import type { DataOrigin } from '../../src-shared/domain/provenance.ts';
import type { Store } from '../store/store.ts';

export interface CallContext {
  readonly progress: ReportProgress;
  /** Tells the user of something that happened on the way. */
  readonly note: (text: string) => void;
  /** Tells a job's owner which data it has read. */
  readonly read: (origin: DataOrigin) => void;
  /** The host's way to the network. */
  readonly fetch: typeof fetch;
  /** False only on the command line without `--project`; nothing is stored then. */
  readonly hasProject: boolean;
  /** Throws an `InputError` where there is no project. */
  store(): Store;
}

/** Where a route answers `{}`, its handler returns nothing, and `endpointIn` answers for it. */
type Handled<Response> = [Response] extends [Record<string, never>] ? unknown : Response;

export type Handler<Of extends Route, Result = Handled<z.output<Of['response']>>> = (
  request: z.output<Of['request']>,
  context: CallContext,
) => Result | Promise<Result>;

export type Handlers<Area extends Record<string, Route>> = {
  readonly [Name in keyof Area]: Handler<Area[Name]>;
};

export function callContext(
  store: Store | null,
  host: Pick<CallContext, 'progress' | 'note'> & Partial<Pick<CallContext, 'fetch' | 'read'>>,
): CallContext {
  return {
    progress: host.progress,
    note: host.note,
    read: host.read ?? (() => undefined),
    fetch: host.fetch ?? fetch,
    hasProject: store !== null,
    store() {
      if (store) return store;
      throw new InputError('This needs a project to read or store in.', 'Add --project FILE.');
    },
  };
}
