import type { Rectangle } from 'electron';
import { installedPath } from '../../system/installation.ts';
import type { Desktop, DesktopWindow } from './desktop.ts';
import type { Memory } from './memory.ts';

const FIRST_SIZE = { width: 1360, height: 840 };

/** Enough of the title bar to take hold of. The display that held the window may be gone. */
function isWithinReach({ screen }: Desktop, { x, y, width }: Rectangle): boolean {
  const [gripX, gripY] = [x + width / 2, y + 10];
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        gripX >= area.x &&
        gripX < area.x + area.width &&
        gripY >= area.y &&
        gripY < area.y + area.height,
    );
}

/** The one window, where it was last. It stays on its page and opens no other. */
export function createWindow(
  desktop: Desktop,
  memory: Memory,
  mayClose: () => boolean,
): DesktopWindow {
  const last = memory.window;
  const window = new desktop.BrowserWindow({
    ...(last && isWithinReach(desktop, last.bounds) ? last.bounds : FIRST_SIZE),
    minWidth: 960,
    minHeight: 600,
    show: false,
    icon: installedPath('resources/icon.png'),
    webPreferences: {
      preload: installedPath('out/preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => {
    if (last?.maximized) window.maximize();
    window.show();
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.on('close', (event) => {
    if (!mayClose()) return event.preventDefault();
    memory.keepWindow({ bounds: window.getNormalBounds(), maximized: window.isMaximized() });
  });
  return window;
}
