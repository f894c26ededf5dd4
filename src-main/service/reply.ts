import type { Failure } from '../../src-shared/api/jobs.ts';
import type { Reply } from '../../src-shared/api/bridge.ts';
import { InputError, messageOf } from '../../src-shared/domain/errors.ts';

/** What some work came to, in a form that can cross to another process. */
export async function replyOf(work: () => unknown): Promise<Reply> {
  try {
    return { value: await work() };
  } catch (error) {
    const isInputError = error instanceof InputError;
    if (!isInputError) console.error(error);
    const message = `${isInputError ? '' : 'KITS Planner failed: '}${messageOf(error)}`;
    return { failure: { message, isInputError } };
  }
}

/** The error that a failure was in the other process. */
export function errorOf({ message, isInputError }: Failure): Error {
  return Object.assign(isInputError ? new InputError('', '') : new Error(), { message });
}
