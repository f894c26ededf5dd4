import { InputError } from '../../src-shared/domain/errors.ts';

const NO_PERMISSION = ['Permission was denied.', 'Choose a place that you may use.'] as const;
/** Windows has one error for both. */
const HELD_OR_FORBIDDEN = [
  'Another program has the file open, or permission was denied.',
  'Close it there, or choose a place that you may use.',
] as const;
const NO_ROOM = ['The disk is full.', 'Free some space or choose another disk.'] as const;
const NOT_FOUND = ['There is no such file or folder.', 'Check the path.'] as const;

const FAULTS: Record<string, readonly [cause: string, remedy: string]> = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  EISDIR: ['This is a folder.', 'Name a file.'],
  ENAMETOOLONG: ['The name is too long.', 'Choose a shorter one.'],
  EACCES: NO_PERMISSION,
  EPERM: process.platform === 'win32' ? HELD_OR_FORBIDDEN : NO_PERMISSION,
  EROFS: ['The folder is read-only.', 'Choose a place that you may write to.'],
  EBUSY: ['Another program is using the file.', 'Close it there and try again.'],
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: NO_ROOM,
};

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** A file system error in the user's words. Any other error comes back as it is. */
export function explainFileFault(error: unknown, file: string): unknown {
  const fault = FAULTS[codeOf(error)];
  return fault ? new InputError(...fault, { file }) : error;
}
