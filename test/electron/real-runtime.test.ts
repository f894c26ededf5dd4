import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { _electron as electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { electronRuntime } from '../../build/electron-runtime.js';
import { pickedBy } from '../browser/actions.ts';
import { journey } from '../browser/journey.ts';
import { watchPage } from '../browser/watch-page.ts';
import { scratch } from '../support/scratch.ts';

const ROOT = path.resolve(import.meta.dirname, '../..');
const PATIENCE_MS = 120_000;

test("the user's journey, in Electron's real runtime", async (context) => {
  const { executable, lack } = await electronRuntime();
  if (lack && process.env.CI) throw new Error(`CI must run this test, but ${lack}.`);
  if (lack) console.log(`Skipped, since ${lack}.`);
  context.skip(lack !== undefined, lack);

  const [file, faults] = [scratch(), []];
  let application;
  const launch = async () => {
    const args = [ROOT, `--user-data-dir=${file('profile')}`, file('project.kits')];
    application = await electron.launch({ executablePath: executable, args });
    const page = await application.firstWindow();
    page.setDefaultTimeout(PATIENCE_MS);
    watchPage(page, faults);
    return page;
  };
  onTestFinished(() => application?.close());

  await journey({
    page: await launch(),
    restart: () => application.close().then(launch),
    giveFiles: async (action, files) => pickedBy(await application.firstWindow(), action, files),
    async takeSaved(action) {
      const saved = file('saved.csv');
      await application.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, saved);
      await action();
      await expect.poll(() => existsSync(saved), { timeout: PATIENCE_MS }).toBe(true);
      return readFileSync(saved);
    },
  });
  expect(faults).toEqual([]);
});
