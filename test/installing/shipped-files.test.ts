import { existsSync, globSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';
import settings from '../../build/electron-builder.json' with { type: 'json' };
import lock from '../../package-lock.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { installedPath } from '../../src-main/system/installation.ts';

const validate = (configuration) =>
  validateConfiguration(structuredClone(configuration), { isEnabled: false });

test("the installers' settings fit electron-builder's schema", async () => {
  await expect(validate(settings)).resolves.toBeUndefined();
  await expect(validate({ ...settings, asarUnpacked: [] })).rejects.toThrow(/asarUnpacked/);
});

test('the entry point and the icons that they name exist', () => {
  const files = [manifest.main, ...['win', 'mac', 'linux'].map((system) => settings[system].icon)];
  expect(files.filter((file) => !existsSync(new URL(`../../${file}`, import.meta.url)))).toEqual(
    [],
  );
});

test("the lock file keeps better-sqlite3's gypfile: false", ({ skip }) => {
  skip(!process.env.CI, 'only in CI, since any `npm install` rewrites the local lock file');
  const remedy =
    'npm drops this line whenever it writes package-lock.json. Put it back: without it, early versions of npm 11 run node-gyp, and a git install then needs Python.';
  expect(lock.packages['node_modules/better-sqlite3'].gypfile, remedy).toBe(false);
});

test('no package that users install has an install script, which npm 12 would not run', () => {
  const scripted = Object.entries(lock.packages).filter(
    ([folder, { hasInstallScript, dev }]) => folder && hasInstallScript && !dev,
  );
  expect(scripted).toEqual([]);
});

test('every part of the bundle loads', async () => {
  const chunks = globSync(installedPath('out/main/chunks/*.js'));
  expect(chunks.length).toBeGreaterThan(50);
  for (const chunk of chunks) await import(pathToFileURL(chunk));
});
