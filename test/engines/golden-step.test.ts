import { expect, test } from 'vitest';
import { loadAddon } from '../../src-main/engines/kernels/addon.ts';
import { instructionSets, kernelAdam } from '../../src-main/engines/kernels/kernel-engine.ts';
import { ADAM } from '../../src-main/methods/neural/training/recipe.ts';
import {
  addonTest,
  engineNamed,
  goldenStep,
  kernelOptions,
  KERNELS,
  largestDifference,
  stepOn,
  tensorflowTest,
} from './support.ts';

const TOLERANCE = 1e-5;

async function expectGolden(name, adam) {
  const golden = goldenStep();
  const { parameters, batch, wanted } = golden;
  const engine = await engineNamed(name, golden.design);
  expect(largestDifference(engine.forward(parameters, batch), wanted.firstPass)).toBeLessThan(
    TOLERANCE,
  );
  const found = stepOn(engine, golden);
  for (const part of ['firstPass', 'secondPass', 'gradients']) {
    expect(largestDifference(found[part], wanted[part]), part).toBeLessThan(TOLERANCE);
  }

  const [means, squares] = [0, 0].map(() => new Float32Array(parameters.length));
  const losses = wanted.losses.map((_, done) => {
    const { loss, gradients } = stepOn(engine, golden);
    adam({
      parameters,
      gradients,
      means,
      squares,
      step: done + 1,
      rate: 2e-3,
      clipNorm: 1,
      ...ADAM,
    });
    return loss;
  });
  expect(largestDifference(losses, wanted.losses)).toBeLessThan(TOLERANCE);
}

test.each(KERNELS)('the kernels match PyTorch as %s', (name) =>
  expectGolden(name, kernelAdam(kernelOptions(name))),
);

test('TF.js matches PyTorch on wasm', () => expectGolden('wasm', kernelAdam()));

tensorflowTest('TF.js matches PyTorch on tensorflow', () =>
  expectGolden('tensorflow', kernelAdam()),
);

// A target that fails its self-test is left out of the tests above, as it is of training.
test("WebAssembly's vector kernels pass their self-test", () => {
  expect(instructionSets('wasm')).toEqual(['simd128', 'plain']);
});

addonTest("so do the addon's", () => {
  expect(instructionSets('native')).toEqual(
    loadAddon().targets.filter((name) => !name.includes('-')),
  );
});
