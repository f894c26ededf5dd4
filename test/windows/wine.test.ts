/** The installed package on Windows' own Node, under Wine: its paths, locks and processes. */

import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, onTestFinished, vi } from 'vitest';
import { pickedBy, savedBy } from '../browser/actions.ts';
import { journey } from '../browser/journey.ts';
import { openWindow } from '../browser/open-window.ts';
import { passEveryFormat } from '../installing/every-format.ts';
import { shellIn, tarball } from '../installing/machines.ts';
import { ENDLESS_TRAINING, longExport, SHORT_COMPARISON } from '../support/jobs.ts';
import { sharedPath, testNeeding } from '../support/shared-data.ts';

const WINDOWS_NODE = sharedPath('tools/windows-node');
const PATIENCE = { timeout: 180_000, interval: 200 };

/** Wine sees one folder, which all the tests share. Its first use builds Wine's own tree. */
const folder = mkdtempSync(path.join(tmpdir(), 'kits-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function file(name, content) {
  if (content !== undefined) writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

const run = shellIn(folder);
const kits = (...words) => run(WINDOWS_NODE, 'node_modules/kits-planner/bin/kits.js', ...words);
const kitsJson = async (...words) => JSON.parse((await kits(...words, '--json')).stdout);
const scene = async (name) => JSON.parse((await run(WINDOWS_NODE, 'driver.js', name)).stdout);

async function install() {
  file('package.json', '{ "type": "module" }');
  await run('npm', 'install', '--ignore-scripts', '--os=win32', '--cpu=x64', await tarball());
  cpSync(path.join(import.meta.dirname, 'driver.js'), file('driver.js'));
}

let installed;
const canRun = existsSync(WINDOWS_NODE) && process.getuid?.() === 0;
const wineTest = (name, body) =>
  testNeeding(canRun, 'root and ../shared/tools/windows-node', { timeout: 900_000 })(
    name,
    async () => {
      await (installed ??= install());
      await body();
    },
  );

async function serveUnderWine() {
  const serving = scene('serve');
  await Promise.race([serving, vi.waitUntil(() => existsSync(file('address')), PATIENCE)]);
  const stop = () => (file('stop', ''), serving);
  return { address: readFileSync(file('address'), 'utf8'), stop };
}

wineTest('KITS trains on the WebAssembly kernels, to the same bits as here', async () => {
  const { system, automatic } = await kitsJson('doctor');
  expect([system.platform, automatic]).toEqual(['win32 x64', 'wasm']);
  const words = ['evaluate', '--example', '--methods', 'kits,kcn', '--steps', '20', '--json'];
  const here = await run(process.execPath, 'node_modules/kits-planner/bin/kits.js', ...words);
  const errorsIn = ({ stdout }) => JSON.parse(stdout).runs.map(({ engine, mae }) => [engine, mae]);
  expect(errorsIn(await kits(...words))).toEqual(errorsIn(here));
});

wineTest('every format is read and written', () => passEveryFormat(kits, file));

wineTest('paths may have backslashes, spaces, accents, any case and wildcards', async () => {
  mkdirSync(file('Mes données'));
  file('Mes données/Janvier.csv', 'time,a,b,c\r\n2024-01-31,1,2,3\r\n');
  const february = file('Mes données/Février.csv', 'time,a,b,c\r\n2024-02-01,4,5,6\r\n');
  file('sites.csv', 'id,lat,lon\r\na,48,2\r\nb,48.1,2\r\nc,48,2.1\r\n');
  // Neither cmd nor PowerShell expands a wildcard for the program that it starts.
  expect(await kitsJson('inspect', '--readings', 'mes données\\*.csv')).toMatchObject({ steps: 2 });

  const before = readFileSync(february);
  const data = ['--readings', 'Mes données\\Février.csv', '--stations', 'sites.csv'];
  await expect(
    kits(
      'estimate',
      ...data,
      '--method',
      'idw',
      '--grid',
      '5000',
      '--out',
      'MES DONNÉES/février.CSV',
    ),
  ).rejects.toThrow(/also given as --readings/);
  expect(readFileSync(february)).toEqual(before);
});

wineTest('a file that another program holds is left whole, and the message says why', async () => {
  expect(await scene('replaceOpenFile')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/open\.csv: .*other program/),
    isIntact: true,
  });
  expect(readdirSync(folder).filter((name) => name.startsWith('.kits-'))).toEqual([]);
});

wineTest('three commands write to one project at once', async () => {
  expect(await scene('writeAtOnce')).toEqual({ codes: [0, 0, 0], runs: 12 });
});

wineTest('a killed training leaves a project that opens and can be moved', async () => {
  expect(await scene('killTraining')).toMatchObject([{ name: 'model', finished: false }]);
});

wineTest('jobs run and are cancelled, and leave no half-written file', async () => {
  const server = await serveUnderWine();
  onTestFinished(server.stop);
  const { origin, searchParams } = new URL(server.address);
  const headers = { authorization: `Bearer ${searchParams.get('token')}` };
  const call = async (route, request = {}) => {
    const body = JSON.stringify(request);
    const reply = await fetch(`${origin}/api/call/${route}`, { method: 'POST', headers, body });
    return (await reply.json()).value;
  };
  mkdirSync(file('exported'));
  for (const job of [ENDLESS_TRAINING, longExport('exported\\map.csv'), SHORT_COMPARISON])
    await call('jobs.start', job);

  await vi.waitUntil(async () => (await call('jobs.list'))[0].progress?.done > 0, PATIENCE);
  await call('jobs.cancel', { id: 1 });
  await vi.waitUntil(() => readdirSync(file('exported')).length > 0, PATIENCE);
  await call('jobs.cancel', { id: 2 });
  const states = async () => (await call('jobs.list')).map(({ state }) => state);
  await expect.poll(states, PATIENCE).toEqual(['cancelled', 'cancelled', 'done']);
  expect(readdirSync(file('exported'))).toEqual([]);
});

wineTest("the user's journey, in a browser against kits serve", async () => {
  rmSync(file('served.kits'), { force: true });
  const { page, restart, close, faults } = await openWindow(serveUnderWine);
  onTestFinished(close);
  await journey({
    page,
    restart,
    giveFiles: (action, files) => pickedBy(page, action, files),
    takeSaved: async (action) => (await savedBy(page, action)).content,
  });
  expect(faults).toEqual([]);
});
