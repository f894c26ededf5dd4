import { spawnSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { fastestKernels } from '../../src-main/engines/kernels/kernel-engine.ts';
import { installedPath } from '../../src-main/system/installation.ts';
import { kitsJson } from '../support/cli.ts';
import { scratch } from '../support/scratch.ts';

/** Runs Node in a copy of the package that has no addon, no compiler and no TensorFlow. */
function bareInstallation() {
  const file = scratch();
  const filter = (source) => !source.endsWith(path.join('kernels', 'build'));
  for (const part of ['package.json', 'bin', 'build', 'src-main', 'src-shared']) {
    cpSync(installedPath(part), file(part), { recursive: true, filter });
  }
  symlinkSync(installedPath('node_modules'), file('node_modules'), 'junction');
  const absent = file('absent');
  const env = {
    ...process.env,
    CC: absent,
    CXX: absent,
    'ProgramFiles(x86)': absent,
    KITS_TFJS_NODE: absent,
  };
  return (...words) =>
    spawnSync(process.execPath, words, { cwd: file('.'), env, encoding: 'utf8' });
}

test('without a compiler the install succeeds, and KITS trains on wasm', () => {
  const node = bareInstallation();
  expect(node('build/install.js')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('will train on WebAssembly'),
  });
  expect(node('build/install.js', '--required').status).toBe(1);

  expect(JSON.parse(node('bin/kits.js', 'doctor', '--json').stdout)).toMatchObject({
    automatic: 'wasm',
    engines: [
      { name: 'native', isAvailable: false, remedy: expect.stringContaining('Install') },
      { name: 'tensorflow', isAvailable: false, remedy: expect.stringContaining('CUDA') },
      { name: 'wasm', isAvailable: true },
    ],
  });

  const small = ['--steps', '3', '--features', '16', '--engine', 'tensorflow'];
  const { stdout, stderr } = node(
    'bin/kits.js',
    'evaluate',
    '--example',
    '--methods',
    'kits',
    ...small,
    '--json',
  );
  expect(JSON.parse(stdout).runs).toMatchObject([{ engine: 'wasm', mae: expect.any(Number) }]);
  expect(stderr).toMatch(/tensorflow engine cannot run.*is not installed/);
});

test('kits bench times a step on the fastest kernels', async () => {
  const result = await kitsJson(
    'bench',
    '--nodes',
    '9',
    '--batch',
    '1',
    '--threads',
    '1',
    '--precision',
    'float32',
  );
  expect(result).toMatchObject({
    engine: fastestKernels(),
    precision: 'float32',
    nodes: 9,
    batch: 1,
  });
  expect(result.secondsPerStep).toBeGreaterThan(0);
});
