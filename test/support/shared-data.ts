import { existsSync } from 'node:fs';
import path from 'node:path';
import { test } from 'vitest';

const SHARED = path.resolve(import.meta.dirname, '../../../shared');

export const sharedPath = (...parts) => path.join(SHARED, ...parts);

/** Skips with a message where something is absent, except in CI, where that is a failure. */
export function testNeeding(isPresent, what, options = {}) {
  return (name, run) =>
    test(name, options, (context) => {
      if (!isPresent && process.env.CI) throw new Error(`CI needs ${what}.`);
      context.skip(!isPresent, `needs ${what}`);
      return run(context);
    });
}

/** A test on the real networks and exports, which are not ours to redistribute. */
export const sharedTest = testNeeding(existsSync(sharedPath('data')), 'the data in ../shared');
