import fs from 'node:fs';
import path from 'node:path';
import { ROOT, runNpm } from './step.js';

/**
 * Where a package lies that few users need. It is outside node_modules, which npm would clear and
 * which Windows cannot clear while a program in it runs.
 * @param {string} purpose
 */
const folderFor = (purpose) => path.join(ROOT, '.cache', purpose);

/** @param {string} purpose @param {string} name */
export const fetchedPath = (purpose, name) => path.join(folderFor(purpose), 'node_modules', name);

/**
 * Installs one package from the registry, wholly or not at all.
 * @param {string} title
 * @param {{ purpose: string, name: string, version: string }} wanted
 * @returns {Promise<boolean>} Whether it is there now.
 */
export async function fetchPackage(title, { purpose, name, version }) {
  const folder = folderFor(purpose);
  let stage;
  try {
    fs.mkdirSync(path.dirname(folder), { recursive: true });
    stage = fs.mkdtempSync(`${folder}-partial-`);
    // A temporary folder is its maker's alone, but others may run what an administrator installs.
    fs.chmodSync(stage, 0o755);
    const manifest = { dependencies: { [name]: version }, allowScripts: { [name]: true } };
    fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify(manifest));
    const words = 'install --no-package-lock-only --no-ignore-scripts';
    if (await runNpm(title, words, stage)) fs.renameSync(stage, folder);
  } catch (error) {
    // Another program may have fetched it in the meantime.
    if (!fs.existsSync(folder)) console.error(error.message);
  } finally {
    if (stage) fs.rmSync(stage, { recursive: true, force: true });
  }
  return fs.existsSync(fetchedPath(purpose, name));
}
