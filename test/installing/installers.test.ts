import { existsSync } from 'node:fs';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';
import settings from '../../build/electron-builder.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };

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
