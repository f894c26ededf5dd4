import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../../../src-shared/api/bridge.ts';

export interface MenuActions {
  readonly recentProjects: readonly string[];
  openProject(file: string): void;
  chooseProject(kind: 'new' | 'existing'): void;
  command(command: MenuCommand): void;
}

const STEPS = {
  data: 'Data',
  evaluate: 'Evaluate',
  estimate: 'Estimate',
  plan: 'Plan',
  report: 'Report',
} as const;
const SEPARATOR: Item = { type: 'separator' };
const IS_MAC = process.platform === 'darwin';

function fileMenu({ recentProjects, openProject, chooseProject, command }: MenuActions): Item[] {
  // A single & would mark the next letter as the item's shortcut.
  const recent = recentProjects.map((file) => ({
    label: file.replaceAll('&', '&&'),
    click: () => openProject(file),
  }));
  return [
    { label: 'New Project…', accelerator: 'CmdOrCtrl+N', click: () => chooseProject('new') },
    { label: 'Open Project…', accelerator: 'CmdOrCtrl+O', click: () => chooseProject('existing') },
    { label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
    SEPARATOR,
    { label: 'Import Data…', accelerator: 'CmdOrCtrl+I', click: () => command('import') },
    { label: 'Open the Example', click: () => command('example') },
    { label: 'Open the Road Example', click: () => command('road-example') },
    SEPARATOR,
    { label: 'Settings', accelerator: 'CmdOrCtrl+,', click: () => command('settings') },
    { role: IS_MAC ? 'close' : 'quit' },
  ];
}

function viewMenu({ command }: MenuActions): Item[] {
  const steps = (Object.keys(STEPS) as (keyof typeof STEPS)[]).map((step, at) => ({
    label: STEPS[step],
    accelerator: `CmdOrCtrl+${at + 1}`,
    click: () => command(step),
  }));
  const roles = ['reload', 'resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const;
  return [...steps, SEPARATOR, ...roles.map((role) => ({ role }))];
}

export function menuOf(actions: MenuActions): Item[] {
  return [
    ...(IS_MAC ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: fileMenu(actions) },
    { role: 'editMenu' },
    { label: '&View', submenu: viewMenu(actions) },
    { role: 'windowMenu' },
    { role: 'help', submenu: [{ role: 'about' }] },
  ];
}
