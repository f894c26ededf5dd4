import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { explainFileFault } from '../system/file-faults.ts';

/** Where the window keeps its work until the user names a project. */
export function defaultProject(): string {
  const folder = path.join(homedir(), 'KITS Planner');
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainFileFault(error, folder);
  }
  return path.join(folder, 'My project.kits');
}
