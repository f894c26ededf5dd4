/** Electron as far as the host uses it. The type checker holds this and the real one to `Desktop`. */

import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import type {
  BrowserWindowConstructorOptions,
  MenuItemConstructorOptions,
  Rectangle,
} from 'electron';
import type {
  Caller,
  Desktop,
  Page,
  Session,
  Utility,
  DesktopWindow,
} from '../../src-main/hosts/electron/desktop.ts';

/** Emits an event, and says whether a listener prevented it. */
export function isPrevented(emitter: EventEmitter, event: string, ...values: unknown[]): boolean {
  let prevented = false;
  emitter.emit(event, { preventDefault: () => (prevented = true) }, ...values);
  return prevented;
}

class StandInPage extends EventEmitter implements Page {
  openWindow = (): { action: string } => ({ action: 'allow' });
  readonly sent: unknown[] = [];

  setWindowOpenHandler(handler: () => { action: 'deny' }): void {
    this.openWindow = handler;
  }

  send(channel: string, message: unknown): void {
    this.sent.push(structuredClone(message));
    this.emit(channel, {}, message);
  }
}

class StandInWindow extends EventEmitter implements DesktopWindow {
  readonly webContents = new StandInPage();
  readonly options: BrowserWindowConstructorOptions;
  state = { url: '', title: '', loads: 0, shown: false, maximized: false, minimized: false };
  bounds: Rectangle;

  constructor(options: BrowserWindowConstructorOptions) {
    super();
    const { x = 0, y = 0, width = 800, height = 600 } = options;
    [this.options, this.bounds] = [options, { x, y, width, height }];
  }

  async loadURL(url: string): Promise<void> {
    this.state.url = url;
    this.reload();
    this.emit('ready-to-show');
  }

  reload(): void {
    this.state.loads++;
    this.webContents.emit('did-finish-load');
  }

  setTitle = (title: string): void => void (this.state.title = title);
  getNormalBounds = (): Rectangle => this.bounds;
  isDestroyed = (): boolean => false;
  isMaximized = (): boolean => this.state.maximized;
  isMinimized = (): boolean => this.state.minimized;
  maximize = (): void => void (this.state.maximized = true);
  restore = (): void => void (this.state.minimized = false);
  show = (): void => void (this.state.shown = true);
}

/** A real process, which talks, fetches and outlives a rejection as one of Electron's does. */
function forkUtility(file: string): Utility {
  const host = new URL('utility-host.js', import.meta.url);
  const execArgv = ['--import', host.href, '--unhandled-rejections=warn'];
  const child = fork(file, { serialization: 'advanced', execArgv });
  return Object.assign(child, {
    pid: child.pid,
    postMessage: (message: object) => void child.send(message),
  });
}

export class StandIn implements Desktop {
  readonly windows: StandInWindow[] = [];
  readonly errors: string[] = [];
  readonly questions: string[] = [];
  readonly handlers = new Map<string, (caller: Caller, ...values: unknown[]) => unknown>();
  /** What the user does in the next dialog. */
  user: { button: number; file: string | null } = { button: 0, file: null };
  menu: MenuItemConstructorOptions[] = [];
  isFirstInstance = true;
  isReady = false;
  hasQuit = false;
  userData = '';
  fetch: (request: Request) => Promise<Response> = () => Promise.reject(new Error('No handler'));
  screenRequest: Parameters<Session['webRequest']['onBeforeRequest']>[0] = (_, answer) =>
    answer({ cancel: false });
  askPermission: Parameters<Session['setPermissionRequestHandler']>[0] = (_page, _name, answer) =>
    answer(true);

  readonly app: Desktop['app'] & EventEmitter = Object.assign(new EventEmitter(), {
    requestSingleInstanceLock: () => this.isFirstInstance,
    whenReady: async () => void (this.isReady = true),
    getPath: () => this.userData,
    addRecentDocument: () => undefined,
    quit: (): void => {
      if (!isPrevented(this.app, 'will-quit')) this.hasQuit = true;
    },
    exit: () => void (this.hasQuit = true),
  });

  readonly BrowserWindow = new Proxy(StandInWindow, {
    construct: (_, [options]) => this.windows[this.windows.push(new StandInWindow(options)) - 1],
  });

  readonly dialog: Desktop['dialog'] = {
    showErrorBox: (_title, content) => void this.errors.push(content),
    showMessageBoxSync: ({ detail = '' }) => (this.questions.push(detail), this.user.button),
    showOpenDialog: async () => ({ canceled: !this.user.file, filePaths: [this.user.file ?? ''] }),
    showSaveDialog: async () => ({ canceled: !this.user.file, filePath: this.user.file ?? '' }),
  };

  readonly ipcMain: Desktop['ipcMain'] = {
    handle: (channel, listener) => void this.handlers.set(channel, listener),
  };

  readonly protocol: Desktop['protocol'] = {
    registerSchemesAsPrivileged: () => {
      if (this.isReady) throw new Error('Schemes must be registered before the app is ready.');
    },
    handle: (_scheme, handler) => void (this.fetch = handler),
  };

  readonly screen = {
    getAllDisplays: () => [{ workArea: { x: 0, y: 0, width: 1920, height: 1080 } }],
  };

  readonly session: Desktop['session'] = {
    defaultSession: {
      setPermissionRequestHandler: (handler) => void (this.askPermission = handler),
      setSpellCheckerLanguages: () => undefined,
      webRequest: { onBeforeRequest: (listener) => void (this.screenRequest = listener) },
    },
  };

  readonly utilities: Utility[] = [];
  readonly utilityProcess = {
    fork: (file: string) => this.utilities[this.utilities.push(forkUtility(file)) - 1],
  };

  setMenu(template: MenuItemConstructorOptions[]): void {
    this.menu = template;
  }
}
