/** The steps of setting up. Like all of this folder, it must run on Node 20 before any install. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const REMINDER_MS = 15_000;

/** An npm that is started from another's script inherits that one's flags, unless they are unsaid. */
const NPM_FLAGS = '--no-global --no-dry-run --no-json --no-audit --no-fund --loglevel=error';

/**
 * Runs a program under a title, and shows that it is still at work. All goes to standard error,
 * since a command's own output may follow.
 * @param {string} title
 * @param {string[]} command The program and its arguments.
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<boolean>} Whether it succeeded.
 */
export async function runStep(title, [program, ...words], options) {
  const startMs = Date.now();
  const say = (state) =>
    console.error(`${title}: ${state} after ${Math.round((Date.now() - startMs) / 1000)} s`);
  console.error(`${title}…`);
  const reminder = setInterval(() => say('still at work'), REMINDER_MS);
  const child = spawn(program, words, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  const [code] = await once(child, 'exit').catch(() => [null]);
  clearInterval(reminder);
  say(code === 0 ? 'done' : 'failed');
  return code === 0;
}

/**
 * @param {string} title
 * @param {string} words npm's command and flags, which pass through a shell.
 * @param {string} [cwd]
 */
export function runNpm(title, words, cwd = ROOT) {
  return runStep(title, [`npm ${words} ${NPM_FLAGS}`], { cwd, shell: true });
}

/** @param {string} message @returns {never} */
export function stop(message) {
  console.error(message);
  process.exit(1);
}
