import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../browser/chromium.ts';
import { serve } from '../browser/serve.ts';
import { scratch } from '../support/scratch.ts';

const ROOT = path.resolve(import.meta.dirname, '../..');

/** As in a user's shell: the machine's own Node, and nothing of this checkout or of npm's scripts. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config)|npm_config_(local_prefix|loglevel)|KITS_)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(path.delimiter),
};

const run = async (cwd, program, ...words) =>
  (await promisify(execFile)(program, words, { cwd, env })).stdout;

/** KITS_PACKAGE names another source to try, such as a git+file: URL. */
async function source(folder) {
  if (process.env.KITS_PACKAGE) return process.env.KITS_PACKAGE;
  const packed = await run(
    ROOT,
    'npm',
    'pack',
    '--ignore-scripts',
    '--silent',
    '--pack-destination',
    folder,
  );
  return path.join(folder, packed.trim().split('\n').at(-1));
}

test(
  'installed from its package, kits trains natively, writes a report and serves the page',
  { timeout: 900_000 },
  async () => {
    const file = scratch();
    file('package.json', '{}');
    await run(
      file('.'),
      'npm',
      'install',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      await source(file('.')),
    );
    const launcher = file('node_modules/.bin/kits');
    expect(existsSync(file('node_modules/kits-planner/test'))).toBe(false);

    const kits = (...words) =>
      run(file('.'), launcher, ...words, '--example', '--preset', 'quick', '--steps', '50');
    const { runs } = JSON.parse(await kits('evaluate', '--methods', 'kits,kriging', '--json'));
    expect(runs).toMatchObject([{ engine: 'native' }, { method: 'kriging' }]);
    await kits('report', '--methods', 'kriging', '--add', '2', '--out', 'report.pdf');
    expect(readFileSync(file('report.pdf'), 'latin1')).toMatch(/^%PDF/);

    const server = await serve(file('project.kits'), { command: [launcher], env });
    onTestFinished(server.stop);
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(server.address);
    await page.getByRole('button', { name: 'Open the example' }).first().click();
    await page.getByRole('slider').first().waitFor({ timeout: 120_000 });
  },
);
