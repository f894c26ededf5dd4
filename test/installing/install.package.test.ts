import { spawn } from 'node:child_process';
import { existsSync, globSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { launchChromium } from '../browser/chromium.ts';
import { serve } from '../browser/serve.ts';
import { outputOf } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { sharedPath, testNeeding } from '../support/shared-data.ts';
import { passEveryFormat } from './every-format.ts';
import {
  bareMachine,
  npmOfVersion,
  repository,
  shellIn,
  tarball,
  THIS_MACHINE,
} from './machines.ts';

const installTest = testNeeding(existsSync(sharedPath('data')), 'the data in ../shared', {
  timeout: 1_800_000,
});

/** `standard` takes minutes for each installation, so KITS_PRESET asks for it. */
const AQI = [
  ...['--readings', sharedPath('data/aqi36/pm25_ground.txt'), '--test-months', '3,6,9,12'],
  ...['--stations', sharedPath('data/aqi36/pm25_latlng.txt'), '--methods', 'kits,kriging'],
  ...['--seeds', '1', '--preset', process.env.KITS_PRESET ?? 'quick'],
];

/** The report takes its runs from the project, and so trains nothing again. */
async function expectTrainingAndReport(kits, file) {
  const project = ['--project', file('aqi.kits')];
  const { runs } = JSON.parse((await kits('evaluate', ...AQI, ...project, '--json')).stdout);
  expect(runs).toMatchObject([{ method: 'kits', engine: 'wasm' }, { method: 'kriging' }]);
  expect(runs[0].mae).toBeLessThanOrEqual(16.6);
  await kits('report', ...AQI, ...project, '--add', '2', '--out', file('aqi.pdf'));
  expect(outputOf('pdftotext', file('aqi.pdf'), '-')).toMatch(/KITS/);
  console.log(`KITS's error on aqi36: ${runs[0].mae.toFixed(2)}`);
}

async function expectFirstMap(server) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.address);
  await page.getByRole('button', { name: 'Open the example' }).first().click();
  await page.getByRole('slider').first().waitFor({ timeout: 120_000 });
}

async function expectWorkingInstall(env, file, launcher) {
  const unwanted = globSync('**/node_modules/{@tensorflow/tfjs-node-gpu,kits-planner/test}', {
    cwd: file('.'),
  });
  expect(unwanted).toEqual([]);
  const kits = (...words) => shellIn(file('.'), env)(launcher, ...words);
  await passEveryFormat(kits, file);
  await expectTrainingAndReport(kits, file);
  const server = await serve(file('project.kits'), { command: [launcher, 'serve'], env });
  onTestFinished(server.stop);
  await expectFirstMap(server);
}

/** A folder with a new npm project, into which that has been installed. */
async function projectWith(env, ...source) {
  const file = scratch();
  file('package.json', '{}');
  await shellIn(file('.'), env)('npm', 'install', ...source);
  return [file, file('node_modules/.bin/kits')];
}

installTest('from a tarball, with a compiler, the native engine is built', async () => {
  const [file, launcher] = await projectWith(THIS_MACHINE, await tarball());
  const { stdout } = await shellIn(file('.'))(launcher, 'doctor', '--json');
  expect(JSON.parse(stdout).automatic).toBe('native');
});

installTest('from a tarball, globally, with no compiler, make or Python', async () => {
  const [env, file] = [bareMachine(), scratch()];
  const neighbour = 'global/lib/node_modules/neighbour';
  mkdirSync(file(neighbour), { recursive: true });
  file(`${neighbour}/package.json`, '{ "name": "neighbour", "version": "1.0.0" }');
  const words = ['install', '--location=global', '--prefix', file('global'), await tarball()];
  await shellIn(file('.'), env)('npm', ...words);
  expect(existsSync(file(neighbour))).toBe(true);
  await expectWorkingInstall(env, file, file('global/bin/kits'));
});

installTest('from a git URL, with npm 12 and no compiler, make or Python', async () => {
  const env = bareMachine({ node: process.execPath, npm: await npmOfVersion('12.2.3') });
  const url = `git+${pathToFileURL(repository())}`;
  await expectWorkingInstall(env, ...(await projectWith(env, '--allow-git=root', url)));
});

/** Ctrl+C reaches every program of the terminal. None of them may go on working afterwards. */
async function interruptSetUp(clone, env) {
  const { pid } = spawn('npm', ['start'], { cwd: clone, env, detached: true, stdio: 'ignore' });
  await vi.waitUntil(() => existsSync(path.join(clone, 'node_modules/commander')), {
    timeout: 300_000,
  });
  process.kill(-pid, 'SIGINT');
}

installTest(
  'from a clone, with no compiler, make or Python, after an interrupted start',
  async () => {
    const [clone, env, file] = [repository(), bareMachine(), scratch()];
    await interruptSetUp(clone, env);
    const command = ['npm', '--prefix', clone, 'start', '--'];
    const server = await serve(file('project.kits'), {
      command,
      detached: true,
      env: { ...env, DISPLAY: '', WAYLAND_DISPLAY: '' },
    });
    onTestFinished(server.stop);
    expect(server.printed).toMatch(/Installing the packages[^]*no C\+\+ compiler[^]*Building/);
    await expectFirstMap(server);

    const run = shellIn(clone, env);
    await run('npm', 'test', '--', 'test/engines', 'test/training');
    const kits = (...words) => run('npm', 'run', '-s', 'kits', '--', ...words);
    await expectTrainingAndReport(kits, file);
    expect((await run('git', 'status', '--porcelain')).stdout).toBe('');
  },
);
