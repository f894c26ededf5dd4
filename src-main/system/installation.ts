import { existsSync, readFileSync } from 'node:fs';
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

export const VERSION: string = JSON.parse(
  readFileSync(installedPath('package.json'), 'utf8'),
).version;
