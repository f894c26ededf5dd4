import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

function folderWithManifest(folder: string): string {
  if (existsSync(path.join(folder, 'package.json'))) return folder;
  if (path.dirname(folder) === folder) throw new Error('The package.json of KITS Planner is gone.');
  return folderWithManifest(path.dirname(folder));
}

/** The same folder whether this code runs as source, from `out/` or from an asar archive. */
const ROOT = folderWithManifest(import.meta.dirname);

export function installedPath(...parts: readonly string[]): string {
  return path.join(ROOT, ...parts);
}

/** The file that a process or thread starts from: the source in a checkout, else its build. */
export function entryPath(source: string): string {
  return import.meta.filename.endsWith('.ts')
    ? installedPath(`src-main/${source}.ts`)
    : installedPath(`out/main/${path.basename(source)}.js`);
}

/**
 * Loads or finds a dependency's file without waiting. It must not be called `require`: the bundler
 * declares that name itself wherever it sees a call of it.
 */
export const requireModule = createRequire(import.meta.url);

export const VERSION: string = JSON.parse(
  readFileSync(installedPath('package.json'), 'utf8'),
).version;
