import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Worker } from 'node:worker_threads';

/** better-sqlite3 crashes on Node 20, and a checkout needs a Node that runs TypeScript. */
const OLDEST_NODE = 24;

/** @returns {boolean} */
export function isNodeRecent() {
  return Number.parseInt(process.versions.node) >= OLDEST_NODE;
}

/** @returns {string | undefined} The executable that the `node` package installed. */
function bundledNode() {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  return (createRequire(import.meta.url).resolve.paths('node-package') ?? [])
    .map((modules) => path.join(modules, 'node', 'bin', name))
    .find((executable) => existsSync(executable));
}

/**
 * Hands this process's work to the bundled Node, and ends as that does.
 * @param {string[]} words The script and its arguments.
 */
export function runOnBundledNode(words) {
  const executable = bundledNode();
  if (!executable || executable === process.execPath) {
    console.error(
      `KITS Planner needs Node ${OLDEST_NODE} and found only ${process.version}. Run "npm install" with install scripts allowed, or install a newer Node.`,
    );
    process.exit(1);
  }
  const child = spawn(executable, words, {
    stdio: 'inherit',
    env: { ...process.env, KITS_LAUNCHER: String(process.pid) },
  });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    if (signal === null) process.exit(code);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

/** A launcher that is killed outright passes nothing on. A thread watches, since this one is busy. */
export function endWithLauncher() {
  const launcher = Number(process.env.KITS_LAUNCHER);
  delete process.env.KITS_LAUNCHER;
  if (!launcher) return;
  const watch = `setInterval(() => process.ppid === ${launcher} || process.kill(process.pid, 'SIGKILL'), 200)`;
  new Worker(watch, { eval: true }).unref();
}
