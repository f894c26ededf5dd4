import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/**
 * Windows' shells leave `*` and `?` in a file's name to the program. A pattern that matches nothing
 * stays as it is, to be reported as a file that is not there.
 */
function expanded(file: string): string[] {
  const { dir, base } = path.parse(file);
  if (!/[*?]/.test(base) || existsSync(file)) return [file];
  const source = RegExp.escape(base).replaceAll('\\*', '.*').replaceAll('\\?', '.');
  const pattern = new RegExp(`^(?![.]|~[$])${source}$`, process.platform === 'win32' ? 'iu' : 'u');
  const names = namesIn(dir || '.').filter((name) => pattern.test(name));
  return names.length > 0 ? names.sort().map((name) => path.join(dir, name)) : [file];
}

/** The parser of a flag or an argument that takes several files. */
export function filesFlag(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...expanded(text)];
}
