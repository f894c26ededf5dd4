import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { PAPER_DESIGN } from '../../src-main/engines/kits-engine.ts';
import { createKernelEngine, kernelAdam } from '../../src-main/engines/kernels/kernel-engine.ts';
import { callKernel } from '../../src-main/engines/kernels/wasm/call.ts';
import { ADAM } from '../../src-main/methods/neural/training/recipe.ts';
import { largestDifference, randomStep, stepOn } from './support.ts';

const engineOn = (threads) => createKernelEngine(PAPER_DESIGN, { engine: 'wasm', threads });

/** The pool does without a thread that fails, so a right answer does not show that they work. */
function watchedWorkers() {
  const workers = { online: 0, ended: 0 };
  const watch = (worker) =>
    worker.on('online', () => workers.online++).on('exit', () => workers.ended++);
  process.on('worker', watch);
  onTestFinished(() => void process.off('worker', watch));
  return workers;
}

test('each further thread is a worker, and any number gives the same bits while memory grows', async () => {
  const workers = watchedWorkers();
  const first = randomStep(PAPER_DESIGN, { windows: 8, steps: 24, nodes: 25 });
  stepOn(engineOn(4), first);
  await expect.poll(() => workers.online, { timeout: 60_000 }).toBe(3);
  for (const nodes of [30, 60, 120, 200]) {
    const step = randomStep(PAPER_DESIGN, { windows: 4, steps: 12, nodes, density: 0.05 });
    const [several, one] = [4, 1].map((threads) => stepOn(engineOn(threads), step));
    expect(several.loss).toBe(one.loss);
    expect(largestDifference(several.gradients, one.gradients)).toBe(0);
    await delay(1);
  }
  expect(workers.ended).toBe(0);
});

test('a step that cannot fit is refused at once', () => {
  const design = { ...PAPER_DESIGN, features: 512 };
  const step = randomStep(design, { windows: 1, steps: 288, nodes: 500, density: 0 });
  expect(() => stepOn(createKernelEngine(design, { engine: 'wasm' }), step)).toThrow(
    /more memory than the wasm engine can have.*shorter window or fewer features.*native/,
  );
});

test('running out of memory on any thread is an error, and the next step is right', () => {
  const small = randomStep(PAPER_DESIGN, { windows: 2, steps: 5, nodes: 9 });
  const wanted = stepOn(engineOn(4), small);
  // Past the library's check: each of four threads asks for 1.6 GB.
  const [windows, steps, nodes] = [4, 8000, 100];
  const read = (items) => ({ items, use: 'read' });
  const cells = () => read(new Float32Array(windows * steps * nodes));
  const given = [
    ...[0, 4, windows, steps, nodes, 64, 0],
    ...[read(small.parameters), read(new Float32Array(nodes ** 2)), cells(), cells(), cells()],
    ...[0, 0, 0, 0, read(small.parameters)],
  ];
  expect(() => callKernel('differentiate', given)).toThrow(/more memory/);
  expect(stepOn(engineOn(4), small).loss).toBe(wanted.loss);
});

test("Adam's moments never decay into the denormal numbers, which WebAssembly cannot flush", () => {
  const adam = kernelAdam({ engine: 'wasm' });
  const [parameters, gradients] = [0, 0].map(() => new Float32Array(19));
  const [means, squares] = [1e-3, 1e-29].map((start) => new Float32Array(19).fill(start));
  for (let step = 1; step <= 3000; step++)
    adam({ parameters, gradients, means, squares, step, rate: 1e-3, clipNorm: 1, ...ADAM });
  expect([...means, ...squares]).toEqual(Array(38).fill(0));
});
