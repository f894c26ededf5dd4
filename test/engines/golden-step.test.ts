import { expect, test } from 'vitest';
import { nativeAdam, nativeInstructionSets } from '../../src-main/engines/native/native-engine.ts';
import { ADAM, plainAdam } from '../../src-main/methods/training/adam.ts';
import { engineNamed, goldenStep, largestDifference, stepOn, tensorflowTest } from './support.ts';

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

test.each(nativeInstructionSets())('the native engine matches PyTorch in %s', (instructionSet) =>
  expectGolden(instructionSet, (step) => nativeAdam(step, { instructionSet })),
);

test('the wasm engine matches PyTorch', () => expectGolden('wasm', plainAdam));

tensorflowTest('the tensorflow engine matches PyTorch', () =>
  expectGolden('tensorflow', plainAdam),
);
