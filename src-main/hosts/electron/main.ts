import {
  app,
  BrowserWindow,
  dialog,
  ipcMain,
  Menu,
  protocol,
  screen,
  session,
  utilityProcess,
} from 'electron';
import { messageOf } from '../../../src-shared/domain/errors.ts';
import { startApplication } from './application.ts';
import type { Desktop } from './desktop.ts';

const desktop: Desktop = {
  app,
  BrowserWindow,
  dialog,
  ipcMain,
  protocol,
  screen,
  session,
  utilityProcess,
  setMenu: (template) => Menu.setApplicationMenu(Menu.buildFromTemplate(template)),
};

// Not awaited: Electron becomes ready only once this module has been evaluated.
startApplication(desktop, process.argv).catch((error: unknown) => {
  dialog.showErrorBox('KITS Planner cannot start', messageOf(error));
  app.quit();
});
