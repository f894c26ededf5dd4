import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const PACKAGE = path.dirname(createRequire(import.meta.url).resolve('electron'));
const DOWNLOAD_LIMIT_MS = 300_000;

/** @returns {string | undefined} */
function installed() {
  const pointer = path.join(PACKAGE, 'path.txt');
  const file = existsSync(pointer) && path.join(PACKAGE, 'dist', readFileSync(pointer, 'utf8'));
  return file && existsSync(file) ? file : undefined;
}

/**
 * Electron's executable, downloaded on first use, or the reason why no window can open here.
 * @returns {{ executable: string } | { lack: string }}
 */
export function electronRuntime() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { lack: 'there is no display' };
  }
  if (!installed()) {
    console.error("Downloading Electron's runtime…");
    spawnSync(process.execPath, [path.join(PACKAGE, 'install.js')], { timeout: DOWNLOAD_LIMIT_MS });
  }
  const executable = installed();
  return executable
    ? { executable }
    : { lack: "Electron's runtime is missing and could not be downloaded" };
}
