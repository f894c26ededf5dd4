import { InputError } from '../../src-shared/domain/errors.ts';
import { codeOf } from '../system/file-faults.ts';

const KEPT = 'What was saved before is intact.';
const DAMAGED = [
  'This file is damaged, or is not a KITS Planner project.',
  'Restore it from a backup, or import the data into a new project. The file was not changed.',
] as const;

/** By SQLite's primary result code. */
const FAULTS: Record<string, readonly [cause: string, remedy: string]> = {
  FULL: ['The disk is full.', `Free some space and try again. ${KEPT}`],
  IOERR: ['The disk refused a read or a write.', `Check that it has room and try again. ${KEPT}`],
  READONLY: [
    'The project or its folder is read-only.',
    'Copy the project to a folder that you may write to.',
  ],
  CANTOPEN: [
    'The project cannot be opened or written here.',
    'Name a file in a folder that exists and that you may write to.',
  ],
  BUSY: [
    'Another program is keeping the project locked.',
    `Try again when it has finished. ${KEPT}`,
  ],
  CORRUPT: DAMAGED,
  NOTADB: DAMAGED,
};

export function damagedProject(file: string): InputError {
  return new InputError(...DAMAGED, { file });
}

/** An SQLite error in the user's words. Any other error comes back as it is. */
export function explainProjectFault(error: unknown, file: string): unknown {
  const fault = FAULTS[/^SQLITE_([A-Z]+)/.exec(codeOf(error))?.[1] ?? ''];
  return fault ? new InputError(...fault, { file }) : error;
}
