import { createHash } from 'node:crypto';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { ImportSource } from '../../../src-shared/domain/import-report.ts';
import { explainFileFault } from '../../system/file-faults.ts';
import { checkCount } from '../limits.ts';
import { diskFile, type SourceFile } from './source-file.ts';

/** Hidden files, and what macOS, Windows and Office leave beside the user's own. */
export function isClutter(relativePath: string): boolean {
  return /(^|[\\/])(\.[^.\\/]|~\$|__MACOSX|thumbs\.db$|desktop\.ini$)/i.test(relativePath);
}

export const byName = new Intl.Collator('en', { numeric: true }).compare;

async function filesIn(folder: string): Promise<SourceFile[]> {
  const names = await readdir(folder, { recursive: true });
  checkCount('files', names.length, { file: folder });
  const files: SourceFile[] = [];
  for (const name of names.filter((each) => !isClutter(each)).sort(byName)) {
    const found = await stat(path.join(folder, name));
    if (found.isFile()) files.push(diskFile(path.join(folder, name), found.size));
  }
  if (files.length > 0) return files;
  throw new InputError('The folder holds no files.', 'Check the path.', { file: folder });
}

/** The file at a path, or all those under it. */
export async function filesAt(location: string): Promise<SourceFile[]> {
  try {
    const found = await stat(location);
    if (found.isDirectory()) return await filesIn(location);
    if (found.isFile()) return [diskFile(location, found.size)];
  } catch (error) {
    throw explainFileFault(error, location);
  }
  throw new InputError('This is a pipe or a device.', 'Save the data to a file first.', {
    file: location,
  });
}

export async function fingerprintOf(file: SourceFile): Promise<ImportSource> {
  const hash = createHash('sha256');
  for await (const chunk of file.chunks()) hash.update(chunk);
  return { file: file.name, bytes: file.bytes, sha256: hash.digest('hex') };
}
