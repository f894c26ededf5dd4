/** `npm start`: the Electron window, or the browser host where that cannot open. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { electronRuntime } from './electron-runtime.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const words = process.argv.slice(2);

/** @returns {string | undefined} Why the window did not run. */
function runWindow() {
  const runtime = electronRuntime();
  if ('lack' in runtime) return runtime.lack;
  const joined = words.join('\0').replace('--project\0', '--project=').split('\0').filter(Boolean);
  const { status, signal } = spawnSync(runtime.executable, [ROOT, ...joined], { stdio: 'inherit' });
  const wasClosed = status === 0 || signal === 'SIGINT' || signal === 'SIGTERM';
  return wasClosed ? undefined : `Electron stopped with ${signal ?? `exit code ${status}`}`;
}

const lack = runWindow();
if (lack) {
  console.error(`Using the browser instead of a window, since ${lack}.`);
  process.argv.splice(2, 0, 'serve');
  await import('../bin/kits.js');
}
