/** `npm start`: the Electron window, or the browser host where that cannot open. */
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { electronRuntime } from './electron-runtime.js';
import { ROOT } from './step.js';

const words = process.argv.slice(2);

/** @returns {Promise<string | undefined>} Why the window did not run. */
async function runWindow() {
  const runtime = await electronRuntime();
  if ('lack' in runtime) return runtime.lack;
  const joined = words.join('\0').replace('--project\0', '--project=').split('\0').filter(Boolean);
  const { status, signal } = spawnSync(runtime.executable, [ROOT, ...joined], { stdio: 'inherit' });
  const wasClosed = status === 0 || signal === 'SIGINT' || signal === 'SIGTERM';
  return wasClosed ? undefined : `Electron stopped with ${signal ?? `exit code ${status}`}`;
}

const lack = await runWindow();
if (lack) {
  console.error(`Using the browser instead of a window, since ${lack}.`);
  process.argv.splice(1, 1, path.join(ROOT, 'out/main/cli.js'), 'serve');
  await import('../out/main/cli.js');
}
