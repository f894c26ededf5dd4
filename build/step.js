/** The steps of setting up. Like all of this folder, it must run on Node 20 before any install. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const REMINDER_MS = 15_000;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const EXIT_INTERRUPTED = 130;

/**
 * An npm that is started from another's script inherits that one's flags, unless they are unsaid.
 * With either way of saying "global", it would replace all of the user's global packages.
 */
const NPM_FLAGS =
  '--no-global --location=project --no-dry-run --no-json --no-audit --no-fund --loglevel=error';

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
  // Left to itself, an interrupted npm goes on undoing its work for minutes, and the next one's too.
  const interrupt = () =>
    child.kill('SIGKILL') && child.once('exit', () => process.exit(EXIT_INTERRUPTED));
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  const [code] = await once(child, 'exit').catch(() => [null]);
  for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  clearInterval(reminder);
  say(code === 0 ? 'done' : 'failed');
  return code === 0;
}

/**
 * @param {string} title
 * @param {string} words npm's command and flags, none of which needs quotes.
 * @param {string} [cwd]
 */
export function runNpm(title, words, cwd = ROOT) {
  const [line, npm] = [`${words} ${NPM_FLAGS}`, process.env.npm_execpath];
  if (npm?.endsWith('npm-cli.js'))
    return runStep(title, [process.execPath, npm, ...line.split(' ')], { cwd });
  const program = process.platform === 'win32' ? 'npm' : 'exec npm';
  return runStep(title, [`${program} ${line}`], { cwd, shell: true });
}

/**
 * Lets `work` fill a new folder, which goes when that ends or is interrupted.
 * @template Result
 * @param {string} prefix The start of the folder's path.
 * @param {(stage: string) => Promise<Result>} work
 */
export async function inStage(prefix, work) {
  fs.mkdirSync(path.dirname(prefix), { recursive: true });
  const stage = fs.mkdtempSync(prefix);
  const remove = () => fs.rmSync(stage, { recursive: true, force: true, maxRetries: 5 });
  process.on('exit', remove);
  try {
    return await work(stage);
  } finally {
    process.off('exit', remove);
    remove();
  }
}

/** @param {string} message @returns {never} */
export function stop(message) {
  console.error(message);
  process.exit(1);
}
