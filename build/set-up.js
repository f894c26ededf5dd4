/**
 * Brings a checkout up to date for `npm start` and `npm test`: the packages, the native engine and
 * the build. Each step is skipped where it is current. It must run on Node 20, before any install.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = [
  'src-main',
  'src-renderer',
  'src-shared',
  'electron.vite.config.ts',
  'package.json',
];

/** @param {string} command */
function run(command) {
  const { status } = spawnSync(command, { cwd: ROOT, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string} entry A file or folder of the checkout.
 * @returns {number} When anything in it last changed; 0 where it is absent.
 */
function changedMs(entry) {
  const at = path.resolve(ROOT, entry);
  if (!existsSync(at)) return 0;
  const stats = statSync(at);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(0, ...readdirSync(at).map((name) => changedMs(path.join(at, name))));
}

if (changedMs('node_modules/.package-lock.json') < changedMs('package-lock.json')) {
  run('npm ci --include=dev --no-audit --no-fund --loglevel=error');
}
run('npm run -s install');
if (changedMs('out/renderer/index.html') < Math.max(...SOURCES.map(changedMs)))
  run('npm run -s build');
