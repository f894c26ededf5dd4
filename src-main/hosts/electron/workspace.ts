import path from 'node:path';
import type { HostEvent } from '../../../src-shared/api/bridge.ts';
import { messageOf } from '../../../src-shared/domain/errors.ts';
import { openService, type Service } from '../../service/service.ts';
import { CHANNELS } from './channels.ts';
import type { Desktop, DesktopWindow } from './desktop.ts';
import { askForProject, confirmStopping } from './dialogs.ts';
import type { Memory } from './memory.ts';
import { menuOf } from './menu.ts';
import { PAGE_URL } from './page.ts';
import { utilityProcesses } from './utility-process.ts';
import { createWindow } from './window.ts';

/** Tells the user why a project cannot be opened, and then gives null. */
export async function tryProject(desktop: Desktop, project: string): Promise<Service | null> {
  try {
    return await openService(project, utilityProcesses(desktop));
  } catch (error) {
    desktop.dialog.showErrorBox('The project cannot be opened', messageOf(error));
    return null;
  }
}

/** The window, its menu and the project that it shows. */
export class Workspace {
  readonly #desktop: Desktop;
  readonly #memory: Memory;
  readonly #window: DesktopWindow;
  #service: Service;
  #wanted: string | null = null;

  constructor(desktop: Desktop, memory: Memory, service: Service) {
    this.#desktop = desktop;
    this.#memory = memory;
    this.#service = service;
    this.#window = createWindow(desktop, memory, () => this.#mayLeave());
    this.#window.webContents.on('did-finish-load', () => this.#entitle());
    this.#present();
    void this.#window.loadURL(PAGE_URL);
  }

  get service(): Service {
    return this.#service;
  }

  /** The present project stays open where the other cannot be. Of several requests, the last wins. */
  async open(project: string): Promise<void> {
    this.#wanted = project;
    if (project === this.#service.project) return;
    const next = await tryProject(this.#desktop, project);
    if (!next) return;
    // Asked only now, since opening takes a moment in which the user may go on.
    const isStillWanted = this.#wanted === project && project !== this.#service.project;
    if (!isStillWanted || this.#window.isDestroyed() || !this.#mayLeave()) return next.close();
    void this.#service.close();
    this.#service = next;
    this.#present();
    this.#window.reload();
  }

  comeForward(): void {
    if (this.#window.isMinimized()) this.#window.restore();
    this.#window.show();
  }

  #mayLeave(): boolean {
    const jobs = this.#service.jobs.unfinished();
    return jobs.length === 0 || confirmStopping(this.#desktop, jobs);
  }

  #tell(event: HostEvent): void {
    if (!this.#window.isDestroyed()) this.#window.webContents.send(CHANNELS.event, event);
  }

  #entitle(): void {
    this.#window.setTitle(`${path.parse(this.#service.project).name} – KITS Planner`);
  }

  #present(): void {
    const { project, jobs } = this.#service;
    jobs.onChange((job) => this.#tell({ type: 'job', job }));
    this.#memory.keepProject(project);
    this.#desktop.app.addRecentDocument(project);
    this.#desktop.setMenu(
      menuOf({
        recentProjects: this.#memory.projects.filter((other) => other !== project),
        openProject: (file) => void this.open(file),
        chooseProject: (kind) =>
          void askForProject(this.#desktop, kind).then((file) => void (file && this.open(file))),
        command: (command) => this.#tell({ type: 'menu', command }),
      }),
    );
  }
}
