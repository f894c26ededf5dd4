import { execFileSync, spawnSync } from 'node:child_process';
import { globSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { PAPER_DESIGN } from '../../src-main/engines/kits-engine.ts';
import { installedPath } from '../../src-main/system/installation.ts';
import { scratch } from '../support/scratch.ts';
import { testNeeding } from '../support/shared-data.ts';
import { engineNamed, goldenStep, largestDifference, randomStep, stepOn } from './support.ts';

const [COMPILER, EMULATOR] = ['aarch64-linux-gnu-g++', 'qemu-aarch64'];
const hasTools = [COMPILER, EMULATOR].every((tool) => spawnSync(tool, ['--version']).status === 0);

function compile(program) {
  const sources = globSync(
    installedPath('src-main/engines/kernels/{core/*,targets/{neon,plain}}.cc'),
  );
  const main = path.join(import.meta.dirname, 'one-step.cc');
  execFileSync(COMPILER, [
    '-std=c++17',
    '-O2',
    '-static',
    '-pthread',
    '-o',
    program,
    main,
    ...sources,
  ]);
}

function emulate(
  program,
  { features },
  { parameters, batch: { graph, windows, steps, input, mask } },
) {
  const arrays = [parameters, graph.weights, input, mask].map(({ buffer }) => Buffer.from(buffer));
  const sizes = [windows, steps, graph.nodes, features].map(String);
  const { stdout, stderr } = spawnSync(EMULATOR, [program, ...sizes], {
    input: Buffer.concat(arrays),
  });
  expect(String(stderr)).toBe('neon');
  return new Float32Array(Uint8Array.from(stdout).buffer);
}

const flat = ({ loss, firstPass, secondPass, gradients }) => [
  loss,
  ...firstPass,
  ...secondPass,
  ...gradients,
];

testNeeding(hasTools, `${COMPILER} and ${EMULATOR}`)(
  'NEON matches PyTorch, and TF.js at width 64',
  async () => {
    const program = scratch()('one-step');
    compile(program);
    const golden = goldenStep();
    const wanted = flat({ ...golden.wanted, loss: golden.wanted.losses[0] });
    expect(largestDifference(emulate(program, golden.design, golden), wanted)).toBeLessThan(1e-5);

    const step = randomStep(PAPER_DESIGN, { windows: 2, steps: 7, nodes: 13 });
    const onWasm = flat(stepOn(await engineNamed('wasm', PAPER_DESIGN), step));
    expect(largestDifference(emulate(program, PAPER_DESIGN, step), onWasm)).toBeLessThan(1e-5);
  },
);
