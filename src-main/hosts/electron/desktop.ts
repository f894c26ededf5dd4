/**
 * The part of Electron that this host uses. `main.ts` hands over the real thing, so the compiler
 * holds these against Electron's own types; the tests hand over a stand-in.
 */

import type {
  BrowserWindowConstructorOptions,
  CustomScheme,
  MenuItemConstructorOptions,
  MessageBoxSyncOptions,
  OpenDialogOptions,
  Rectangle,
  SaveDialogOptions,
} from 'electron';
import type { ProcessMessage } from '../../service/processes/messages.ts';

export interface Preventable {
  preventDefault(): void;
}

export interface Page {
  on(event: 'will-navigate', listener: (event: Preventable) => void): unknown;
  on(event: 'did-finish-load', listener: () => void): unknown;
  setWindowOpenHandler(handler: () => { action: 'deny' }): void;
  send(channel: string, message: unknown): void;
}

export interface DesktopWindow {
  readonly webContents: Page;
  on(event: 'close', listener: (event: Preventable) => void): unknown;
  once(event: 'ready-to-show', listener: () => void): unknown;
  loadURL(url: string): Promise<void>;
  reload(): void;
  setTitle(title: string): void;
  getNormalBounds(): Rectangle;
  isDestroyed(): boolean;
  isMaximized(): boolean;
  isMinimized(): boolean;
  maximize(): void;
  restore(): void;
  show(): void;
}

export interface Utility {
  readonly pid: number | undefined;
  on(event: 'message', listener: (message: ProcessMessage) => void): unknown;
  on(event: 'error', listener: (type: string, location: string) => void): unknown;
  once(event: 'exit', listener: (code: number) => void): unknown;
  once(event: 'spawn', listener: () => void): unknown;
  postMessage(message: unknown): void;
}

export interface Caller {
  readonly senderFrame: { readonly url: string } | null;
}

export interface Session {
  setPermissionRequestHandler(
    handler: (page: unknown, permission: string, answer: (granted: boolean) => void) => void,
  ): void;
  setSpellCheckerLanguages(languages: string[]): void;
  readonly webRequest: {
    onBeforeRequest(
      listener: (request: { url: string }, answer: (verdict: { cancel: boolean }) => void) => void,
    ): void;
  };
}

export interface Desktop {
  readonly app: {
    requestSingleInstanceLock(): boolean;
    whenReady(): Promise<void>;
    getPath(name: 'userData' | 'documents'): string;
    addRecentDocument(file: string): void;
    on(
      event: 'second-instance',
      listener: (event: unknown, words: string[], folder: string) => void,
    ): unknown;
    on(event: 'open-file', listener: (event: Preventable, file: string) => void): unknown;
    on(event: 'window-all-closed', listener: () => void): unknown;
    on(event: 'will-quit', listener: (event: Preventable) => void): unknown;
    quit(): void;
    exit(): void;
  };
  readonly BrowserWindow: new (options: BrowserWindowConstructorOptions) => DesktopWindow;
  readonly dialog: {
    showErrorBox(title: string, content: string): void;
    showMessageBoxSync(options: MessageBoxSyncOptions): number;
    showOpenDialog(options: OpenDialogOptions): Promise<{ canceled: boolean; filePaths: string[] }>;
    showSaveDialog(options: SaveDialogOptions): Promise<{ canceled: boolean; filePath: string }>;
  };
  readonly ipcMain: {
    handle(channel: string, listener: (caller: Caller, ...values: unknown[]) => unknown): void;
  };
  readonly protocol: {
    registerSchemesAsPrivileged(schemes: CustomScheme[]): void;
    handle(scheme: string, handler: (request: Request) => Promise<Response>): void;
  };
  readonly screen: { getAllDisplays(): { workArea: Rectangle }[] };
  readonly session: { readonly defaultSession: Session };
  readonly utilityProcess: {
    fork(file: string, words: string[], options: { serviceName: string }): Utility;
  };
  setMenu(template: MenuItemConstructorOptions[]): void;
}
