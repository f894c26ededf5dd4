import type { JobStatus } from '../../../src-shared/api/jobs.ts';
import { listed } from '../../../src-shared/presentation/words.ts';
import type { Desktop } from './desktop.ts';

export const PROJECT_EXTENSION = '.kits';
const PROJECTS = { name: 'KITS Planner projects', extensions: [PROJECT_EXTENSION.slice(1)] };

export function confirmStopping({ dialog }: Desktop, jobs: readonly JobStatus[]): boolean {
  const choice = dialog.showMessageBoxSync({
    type: 'question',
    message: 'Stop the work that is under way?',
    detail: `${listed(jobs.map(({ title }) => `"${title}"`))} will stop. What has finished is saved, and training can go on later.`,
    buttons: ['Keep working', 'Stop'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}

/** Null where the user declines. A "new" project that exists already is opened, never emptied. */
export async function askForProject(
  { dialog }: Desktop,
  kind: 'new' | 'existing',
): Promise<string | null> {
  if (kind === 'existing') {
    const filters = [PROJECTS, { name: 'All files', extensions: ['*'] }];
    const { canceled, filePaths } = await dialog.showOpenDialog({
      filters,
      properties: ['openFile'],
    });
    return canceled ? null : filePaths[0];
  }
  const { canceled, filePath } = await dialog.showSaveDialog({
    title: 'New project',
    defaultPath: `Untitled${PROJECT_EXTENSION}`,
    filters: [PROJECTS],
  });
  if (canceled) return null;
  return filePath.endsWith(PROJECT_EXTENSION) ? filePath : filePath + PROJECT_EXTENSION;
}
