import { execFile } from 'node:child_process';
import path from 'node:path';
import { expect } from 'vitest';

/** The bundle, which is what users run. `npm test` builds it first. */
export const LAUNCHER = path.resolve(import.meta.dirname, '../../out/main/cli.js');

/** Runs the real command line. */
export function kits(...words) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [LAUNCHER, ...words],
      { maxBuffer: 2 ** 28 },
      (error, stdout, stderr) =>
        resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** The JSON of a command that must succeed. */
export async function kitsJson(...words) {
  const { code, stdout, stderr } = await kits(...words, '--json');
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The message of a command that must refuse its input. */
export async function kitsRefusal(...words) {
  const { code, stdout, stderr } = await kits(...words);
  expect({ code, stdout }, stderr).toEqual({ code: 2, stdout: '' });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}
