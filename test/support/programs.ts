import { execFileSync, spawnSync } from 'node:child_process';
import { testNeeding } from './shared-data.ts';

/** A test that checks our work with another program. */
export const testWith = (program) => testNeeding(!spawnSync(program, ['--version']).error, program);

export const outputOf = (program, ...words) =>
  execFileSync(program, words, { encoding: 'utf8', maxBuffer: 2 ** 28 });
