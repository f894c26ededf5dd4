import { readFileSync } from 'node:fs';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startApplication } from '../../src-main/hosts/electron/application.ts';
import { tileServer } from '../browser/tile-server.ts';
import { ENDLESS_TRAINING, hasEnded, SHORT_COMPARISON } from '../support/jobs.ts';
import { scratch } from '../support/scratch.ts';
import { isPrevented, StandIn } from './stand-in.ts';

const PATIENCE = { timeout: 60_000 };

/** Runs the built preload script as a sandbox does: as CommonJS that can require only Electron. */
function preloadedLink(desktop, window) {
  const page = {};
  const caller = { senderFrame: { url: window.state.url } };
  const electron = {
    contextBridge: { exposeInMainWorld: (name, value) => (page[name] = value) },
    webUtils: { getPathForFile: ({ name }) => `/dropped/${name}` },
    ipcRenderer: {
      invoke: async (channel, ...values) =>
        structuredClone(await desktop.handlers.get(channel)(caller, ...structuredClone(values))),
      on: (channel, listener) => window.webContents.on(channel, listener),
      off: (channel, listener) => window.webContents.off(channel, listener),
    },
  };
  runInNewContext(readFileSync(window.options.webPreferences.preload, 'utf8'), {
    require: (name) => ({ electron })[name],
  });
  return page.kitsHost;
}

/** As Quit in the menu does, without 'window-all-closed'. */
async function quit(desktop) {
  desktop.app.quit();
  await vi.waitUntil(() => desktop.hasQuit, PATIENCE);
}

async function launch(file, words = [file('first.kits')], changes = {}) {
  const desktop = Object.assign(new StandIn(), { userData: file('.') }, changes);
  await startApplication(desktop, ['electron', ...words]);
  onTestFinished(() => quit(desktop));
  const [window] = desktop.windows;
  const link = window && preloadedLink(desktop, window);
  const menuItem = (label) =>
    desktop.menu.flatMap(({ submenu }) => submenu ?? []).find((item) => item.label === label);
  const project = async () => path.basename((await link.send('project.describe', {})).value.file);
  return { desktop, window, link, menuItem, project };
}

const jobWhen = (link, passes) =>
  new Promise((resolve) => link.onEvent(({ job }) => job && passes(job) && resolve(job)));

test('the page is sandboxed, served under the policy, and can go nowhere', async () => {
  const { desktop, window } = await launch(scratch());
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(window.state).toMatchObject({ shown: true, title: 'first – KITS Planner' });
  const page = await desktop.fetch(new Request(window.state.url));
  expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(await page.text()).toContain('<div id="app">');
  expect(isPrevented(window.webContents, 'will-navigate')).toBe(true);
  expect(window.webContents.openWindow()).toEqual({ action: 'deny' });

  const answer = vi.fn();
  desktop.screenRequest({ url: 'https://site.example/' }, answer);
  desktop.screenRequest({ url: `${window.state.url}assets/index.js` }, answer);
  desktop.askPermission({}, 'geolocation', answer);
  expect(answer.mock.calls).toEqual([[{ cancel: true }], [{ cancel: false }], [false]]);
});

test('the page reaches the service through the preload script, and nothing else does', async () => {
  const { desktop, link } = await launch(scratch());
  expect(await link.send('datasets.addExample', {})).toMatchObject({ value: { sensors: 48 } });
  expect(await link.send('runs.detail', { id: 'one' })).toMatchObject({
    failure: { isInputError: true },
  });
  expect(await link.pathsOf([{ name: 'a.csv' }])).toEqual(['/dropped/a.csv']);
  expect(await link.chooseSavePath('map.tif')).toBeNull();
  desktop.user.file = '/chosen/map.tif';
  expect(await link.chooseSavePath('map.tif')).toBe('/chosen/map.tif');
  for (const handler of desktop.handlers.values()) {
    await expect(async () =>
      handler({ senderFrame: { url: 'https://site.example/' } }),
    ).rejects.toThrow(/Only the page/);
  }
});

test('jobs run in a utility process, and closing over one asks first', async () => {
  const { desktop, window, link } = await launch(scratch());
  expect(isPrevented(window, 'close')).toBe(false);
  const [ended, training] = [
    jobWhen(link, hasEnded),
    jobWhen(link, ({ id, progress }) => id === 2 && progress),
  ];
  await link.send('jobs.start', SHORT_COMPARISON);
  await link.send('jobs.start', ENDLESS_TRAINING);
  expect(await ended).toMatchObject({ state: 'done', result: { runs: [{ method: 'mean' }] } });
  await training;

  expect(isPrevented(window, 'close')).toBe(true);
  desktop.user.button = 1;
  expect(isPrevented(window, 'close')).toBe(false);
  expect(desktop.questions).toEqual(
    Array(2).fill(expect.stringContaining('"Endless training" will stop')),
  );
  await quit(desktop);
  expect(window.webContents.sent.at(-1).job.state).toBe('cancelled');
  expect(desktop.utilities.map(({ signalCode, exitCode }) => signalCode ?? exitCode)).not.toContain(
    null,
  );
});

test('closing the window quits', async () => {
  const { desktop } = await launch(scratch());
  desktop.app.emit('window-all-closed');
  await expect.poll(() => desktop.hasQuit, PATIENCE).toBe(true);
});

test('a fatal error or an unhandled rejection in a job fails that job, and the queue goes on', async () => {
  const { desktop, link } = await launch(scratch());
  const [training, failed, next] = [
    jobWhen(link, ({ id, state }) => id === 1 && state === 'running'),
    jobWhen(link, (job) => job.id === 1 && hasEnded(job)),
    jobWhen(link, (job) => job.id === 2 && hasEnded(job)),
  ];
  vi.stubEnv('STAND_IN_REJECTS', '1');
  await link.send('jobs.start', SHORT_COMPARISON);
  vi.unstubAllEnvs();
  await link.send('jobs.start', SHORT_COMPARISON);
  await training;
  expect(desktop.utilities[1].emit('error', 'FatalError', 'a test')).toBe(true);
  expect((await failed).failure.message).toMatch(/stopped unexpectedly \(exit code 1\)/);
  expect((await next).state).toBe('done');
});

test("online tiles go through Electron's network, which knows the system's proxy", async () => {
  const { template } = await tileServer(404);
  const { link } = await launch(scratch());
  const request = { template, z: 0, x: 0, y: 0 };
  expect((await link.send('basemap.onlineTile', request)).failure.message).toMatch(/status 418/);
});

test('menus command the page and change the project; a bad project leaves the open one', async () => {
  const file = scratch();
  const { desktop, window, link, menuItem, project } = await launch(file);
  await link.send('datasets.addExample', {});
  menuItem('Plan').click();
  expect(window.webContents.sent).toEqual([{ type: 'menu', command: 'plan' }]);

  desktop.user.file = file('second');
  menuItem('New Project…').click();
  await expect.poll(project, PATIENCE).toBe('second.kits');
  expect(window.state.loads).toBe(2);

  desktop.user.file = file('notes.kits', 'These are only some notes, and no database.');
  menuItem('Open Project…').click();
  await expect
    .poll(() => desktop.errors, PATIENCE)
    .toEqual([expect.stringMatching(/not a KITS Planner project/)]);
  expect(await project()).toBe('second.kits');
  menuItem('Open Recent').submenu[0].click();
  await expect.poll(project, PATIENCE).toBe('first.kits');
});

test('the window and the project are remembered, unless the display has gone', async () => {
  const file = scratch();
  const reopenedFrom = async (bounds) => {
    const { window, link } = await launch(file);
    await link.send('datasets.addExample', {});
    Object.assign(window, { bounds }).maximize();
    isPrevented(window, 'close');
    return launch(file, []);
  };
  const bounds = { x: 40, y: 50, width: 1000, height: 700 };
  const { window, project } = await reopenedFrom(bounds);
  expect([window.bounds, window.state.maximized, await project()]).toEqual([
    bounds,
    true,
    'first.kits',
  ]);
  expect((await reopenedFrom({ ...bounds, x: 4000 })).window.options.x).toBeUndefined();
});

test('a second instance quits, and hands its project to the first', async () => {
  const file = scratch();
  expect((await launch(file, [], { isFirstInstance: false })).desktop).toMatchObject({
    hasQuit: true,
    windows: [],
  });
  const { desktop, window, project } = await launch(file);
  window.state.minimized = true;
  desktop.app.emit('second-instance', {}, ['electron', '--some-switch', 'other.kits'], file('.'));
  expect(window.state.minimized).toBe(false);
  await expect.poll(project, PATIENCE).toBe('other.kits');
});
