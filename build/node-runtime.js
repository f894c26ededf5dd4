/** KITS Planner starts on Node 20 but runs on 24, which it fetches only for those who lack it. */
import { spawn, spawnSync } from 'node:child_process';
import { fetchedFile } from './fetch-package.js';
import { stop } from './step.js';

/** better-sqlite3 crashes on Node 20, and a checkout needs a Node that runs TypeScript. */
const OLDEST_NODE = 24;

const SYSTEM = `${process.platform}-${process.arch}`;
const RUNTIME = {
  purpose: `node-${OLDEST_NODE}-${SYSTEM}`,
  name: `node-${SYSTEM.replace('win32', 'win').replace('darwin-arm64', 'bin-$&')}`,
  // The version that is tested, or the nearest below it that is published for this system.
  version: `>=${OLDEST_NODE} <=24.21.0`,
  file: process.platform === 'win32' ? 'bin/node.exe' : 'bin/node',
};
const REMEDY = `Install Node ${OLDEST_NODE} or later from https://nodejs.org, and try again.`;

/** @returns {boolean} */
export function isNodeRecent() {
  return Number.parseInt(process.versions.node) >= OLDEST_NODE;
}

/** @returns {Promise<string | undefined>} A recent Node's executable, if one can be had. */
export async function findRecentNode() {
  if (isNodeRecent()) return process.execPath;
  const executable = await fetchedFile(`Fetching Node ${OLDEST_NODE}`, RUNTIME);
  return executable && spawnSync(executable, ['--version']).status === 0 ? executable : undefined;
}

/** @returns {Promise<string>} Ends the program where there is none. */
export async function recentNode() {
  return (
    (await findRecentNode()) ??
    stop(
      `KITS Planner needs Node ${OLDEST_NODE}. This is ${process.version}, and none for ${SYSTEM} could be fetched and run. ${REMEDY}`,
    )
  );
}

/**
 * Hands this process's work to a recent Node, and ends as that does.
 * @param {string[]} words The script and its arguments.
 * @param {Record<string, string>} [variables] For its environment.
 * @returns {Promise<never>}
 */
export async function runOnRecentNode(words, variables) {
  const env = { ...process.env, ...variables };
  const child = spawn(await recentNode(), words, { stdio: 'inherit', env });
  // Windows gives Ctrl+C to every program of the console, and a kill there allows no tidying up.
  const pass = (signal) => process.platform === 'win32' || child.kill(signal);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => pass(signal));
  return new Promise(() => {
    child.on('exit', (code, signal) => {
      if (signal === null) process.exit(code);
      process.removeAllListeners(signal).kill(process.pid, signal);
    });
  });
}
