/** Brings a checkout up to date. Each step is skipped where it is current. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { recentNode } from './node-runtime.js';
import { ROOT, runNpm, runStep, stop } from './step.js';

const SOURCES = [
  'src-main',
  'src-renderer',
  'src-shared',
  'electron.vite.config.ts',
  'package.json',
  'package-lock.json',
];
const COMPILED = path.join(ROOT, 'src-main/engines/kernels/build');

/**
 * @param {string} entry A file or folder of the checkout.
 * @returns {number} When anything in it last changed; 0 where it is absent.
 */
function changedMs(entry) {
  const at = path.resolve(ROOT, entry);
  if (!existsSync(at) || at === COMPILED) return 0;
  const stats = statSync(at);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(stats.mtimeMs, ...readdirSync(at).map((name) => changedMs(path.join(at, name))));
}

const readJson = (file) => JSON.parse(readFileSync(path.join(ROOT, file), 'utf8'));

/** @param {'dependencies' | 'devDependencies'} kind @returns {boolean} Whether an install ended with them. */
export function hasPackages(kind) {
  const manifests = Object.keys(readJson('package.json')[kind]).map(
    (name) => `${name}/package.json`,
  );
  return ['.package-lock.json', ...manifests].every((file) =>
    existsSync(path.join(ROOT, 'node_modules', file)),
  );
}

/** No dependency needs its install script, and better-sqlite3's would fail without Python. */
export async function installPackages() {
  const isCurrent = changedMs('node_modules/.package-lock.json') >= changedMs('package-lock.json');
  if (isCurrent && hasPackages('dependencies') && hasPackages('devDependencies')) return;
  const words = 'ci --ignore-scripts --include=dev --include=optional';
  if (!(await runNpm('Installing the packages', words))) {
    stop('Check the network connection, close any KITS Planner that is running, and try again.');
  }
}

/** @param {string} name A command that a dependency brings. @returns {string} Its script. */
export function toolScript(name) {
  const { packages } = readJson('package-lock.json');
  const [folder, { bin }] = Object.entries(packages).find(([, entry]) => entry.bin?.[name]);
  return path.join(ROOT, folder, bin[name]);
}

export async function buildBundle() {
  const builtMs = Math.min(...['out/main/cli.js', 'out/renderer/index.html'].map(changedMs));
  if (builtMs >= Math.max(...SOURCES.map(changedMs))) return;
  const command = [await recentNode(), toolScript('electron-vite'), 'build', '--logLevel', 'warn'];
  if (!(await runStep('Building the application', command))) process.exit(1);
}
