import { existsSync, globSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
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
async function expectTrainingAndReport(kits, file, engine) {
  const project = ['--project', file('aqi.kits')];
  const { runs } = JSON.parse((await kits('evaluate', ...AQI, ...project, '--json')).stdout);
  expect(runs).toMatchObject([{ method: 'kits', engine }, { method: 'kriging' }]);
  expect(runs[0].mae).toBeLessThanOrEqual(16.6);
  await kits('report', ...AQI, ...project, '--add', '2', '--out', file('aqi.pdf'));
  expect(outputOf('pdftotext', file('aqi.pdf'), '-')).toMatch(/KITS/);
  console.log(`KITS on ${engine}: an error of ${runs[0].mae.toFixed(2)}`);
}

async function expectFirstMap(server) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.address);
  await page.getByRole('button', { name: 'Open the example' }).first().click();
  await page.getByRole('slider').first().waitFor({ timeout: 120_000 });
}

async function expectWorkingInstall(env, source, engine) {
  const file = scratch();
  const run = shellIn(file('.'), env);
  file('package.json', '{}');
  await run('npm', 'install', ...source);
  expect(globSync('node_modules/**/{tfjs-node-gpu,kits-planner/test}', { cwd: file('.') })).toEqual(
    [],
  );

  const launcher = file('node_modules/.bin/kits');
  const kits = (...words) => run(launcher, ...words);
  await passEveryFormat(kits, file);
  await expectTrainingAndReport(kits, file, engine);
  const server = await serve(file('project.kits'), { command: [launcher, 'serve'], env });
  onTestFinished(server.stop);
  await expectFirstMap(server);
}

installTest('from a tarball, with a compiler', async () => {
  await expectWorkingInstall(THIS_MACHINE, [await tarball()], 'native');
});

installTest('from a git URL, with npm 12 and no compiler, make or Python', async () => {
  const env = bareMachine({ node: process.execPath, npm: await npmOfVersion('12.2.3') });
  const source = ['--allow-git=root', `git+${pathToFileURL(repository())}`];
  await expectWorkingInstall(env, source, 'wasm');
});

installTest('from a clone, with no compiler, make or Python', async () => {
  const [clone, env, file] = [repository(), bareMachine(), scratch()];
  const command = ['npm', '--prefix', clone, 'start', '--'];
  const server = await serve(file('project.kits'), {
    command,
    env: { ...env, DISPLAY: '', WAYLAND_DISPLAY: '' },
  });
  onTestFinished(server.stop);
  expect(server.printed).toMatch(/Installing the packages[^]*no C\+\+ compiler[^]*Building/);
  await expectFirstMap(server);

  const run = shellIn(clone, env);
  await run('npm', 'test', '--', 'test/engines', 'test/training');
  const kits = (...words) => run('npm', 'run', '-s', 'kits', '--', ...words);
  await expectTrainingAndReport(kits, file, 'wasm');
  expect((await run('git', 'status', '--porcelain')).stdout).toBe('');
});
