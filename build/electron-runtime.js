import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { recentNode } from './node-runtime.js';
import { ROOT, runStep } from './step.js';

const PACKAGE = path.join(ROOT, 'node_modules/electron');
const DOWNLOAD_LIMIT_MS = 900_000;

/** @returns {string | undefined} */
function installed() {
  const pointer = path.join(PACKAGE, 'path.txt');
  const file = existsSync(pointer) && path.join(PACKAGE, 'dist', readFileSync(pointer, 'utf8'));
  return file && existsSync(file) ? file : undefined;
}

/**
 * Electron's executable, downloaded on first use, or the reason why no window can open here.
 * @returns {Promise<{ executable: string } | { lack: string }>}
 */
export async function electronRuntime() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { lack: 'there is no display' };
  }
  if (!installed()) {
    const command = [await recentNode(), path.join(PACKAGE, 'install.js')];
    console.error(
      'To work in your browser instead, press Ctrl+C and run: npm run -s kits -- serve',
    );
    await runStep("Downloading Electron's runtime", command, { timeout: DOWNLOAD_LIMIT_MS });
  }
  const executable = installed();
  return executable
    ? { executable }
    : { lack: "Electron's runtime is missing and could not be downloaded" };
}
