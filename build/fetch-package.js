import fs from 'node:fs';
import path from 'node:path';
import { inStage, ROOT, runNpm } from './step.js';

/**
 * Gives a file of a package that few users need, and fetches that from the registry if the file is
 * missing. It lies outside node_modules, which npm would clear and which Windows cannot clear while
 * a program in it runs.
 * @param {string} title
 * @param {{ purpose: string, name: string, version: string, file: string }} wanted
 * @returns {Promise<string | undefined>} The file's path, if it can be had.
 */
export async function fetchedFile(title, { purpose, name, version, file }) {
  const folder = path.join(ROOT, '.cache', purpose);
  const fetched = path.join(folder, 'node_modules', name, file);
  if (fs.existsSync(fetched)) return fetched;
  await inStage(`${folder}-partial-`, async (stage) => {
    // A temporary folder is its maker's alone, but others may run what an administrator installs.
    fs.chmodSync(stage, 0o755);
    const manifest = { dependencies: { [name]: version }, allowScripts: { [name]: true } };
    fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify(manifest));
    const words = 'install --no-package-lock-only --no-ignore-scripts';
    // Another program may have fetched it in the meantime.
    if (!(await runNpm(title, words, stage)) || fs.existsSync(fetched)) return;
    fs.rmSync(folder, { recursive: true, force: true });
    fs.renameSync(stage, folder);
  }).catch((error) => console.error(error.message));
  return fs.existsSync(fetched) ? fetched : undefined;
}
