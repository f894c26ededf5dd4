import path from 'node:path';
import type { Service } from '../../service/service.ts';
import { defaultProject } from '../default-project.ts';
import type { Desktop } from './desktop.ts';
import { askForProject, PROJECT_EXTENSION } from './dialogs.ts';
import { Memory } from './memory.ts';
import { answerPage, declarePageScheme, servePage } from './page.ts';
import { tryProject, Workspace } from './workspace.ts';

/** Chromium adds and reorders switches, so a project is known by its extension or its flag. */
function projectAmong(words: readonly string[], folder: string): string | undefined {
  const flagged = words.find((word) => word.startsWith('--project='))?.replace('--project=', '');
  const file = flagged ?? words.findLast((word) => word.endsWith(PROJECT_EXTENSION));
  return file && path.resolve(folder, file);
}

/** Asks for another project until one opens. Null where the user gives up. */
async function firstService(desktop: Desktop, project: string | null): Promise<Service | null> {
  if (project === null) return null;
  const service = await tryProject(desktop, project);
  return service ?? firstService(desktop, await askForProject(desktop, 'new'));
}

/** All that comes before the first `await` must run before Electron is ready. */
export async function startApplication(desktop: Desktop, words: readonly string[]): Promise<void> {
  const { app } = desktop;
  if (!app.requestSingleInstanceLock()) return app.quit();
  declarePageScheme(desktop);

  let wanted = projectAmong(words, process.cwd());
  let request = (project: string | undefined): void => void (wanted = project ?? wanted);
  app.on('second-instance', (_event, others, folder) => request(projectAmong(others, folder)));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    request(file);
  });

  await app.whenReady();
  const memory = new Memory(app.getPath('userData'));
  const first = wanted;
  const service = await firstService(desktop, first ?? memory.projects.at(0) ?? defaultProject());
  if (!service) return app.quit();
  servePage(desktop);
  const workspace = new Workspace(desktop, memory, service);
  answerPage(desktop, () => workspace.service);
  request = (project) => {
    workspace.comeForward();
    if (project) void workspace.open(project);
  };
  // A project that was asked for while the first was opening.
  if (wanted !== first) request(wanted);
  app.on('window-all-closed', () => app.quit());
  // Quit in the menu skips 'window-all-closed', but every way out passes here.
  app.on('will-quit', (event) => {
    event.preventDefault();
    void workspace.service.close().finally(() => app.exit());
  });
}
