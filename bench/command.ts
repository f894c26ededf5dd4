import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { installedPath } from '../src-main/system/installation.ts';

const REPORT_PEAK = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export const outputOf = (program: string, ...words: (string | number)[]): string =>
  execFileSync(program, words.map(String), {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

/** Runs the real command line in a process of its own, start-up included. */
export function costOfCommand(...words: readonly string[]): Cost {
  const startMs = performance.now();
  const launch = ['--import', REPORT_PEAK, installedPath('bin/kits.js'), ...words];
  const { status, stderr, output } = spawnSync(process.execPath, launch, {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  if (status !== 0) throw new Error(`kits ${words.join(' ')} failed: ${stderr}`);
  return { seconds: (performance.now() - startMs) / 1000, megabytes: Number(output[3]) / 1024 };
}

/** `file(name)` is a path in a folder that lasts as long as the work. */
export async function inScratch<Result>(
  work: (file: (name: string) => string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(path.join(tmpdir(), 'kits-'));
  try {
    return await work((name) => path.join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
