import { afterEach, expect, test, vi } from 'vitest';
import { fromWire, toWire } from '../../src-shared/api/wire.ts';
import { tf } from '../../src-main/engines/tfjs/tf.ts';
import { kits } from '../../src-main/methods/neural/kits/kits.ts';
import { quantile } from '../../src-main/numerics/statistics.ts';
import { addonTest, tensorflowTest } from '../engines/support.ts';
import { estimatesOf, fitSmall, smallProblem } from './support.ts';

afterEach(() => vi.restoreAllMocks());

/** The 99th percentile of two models' differences, in units of the data's scale. */
function disagreement(model, other) {
  const wanted = estimatesOf(other);
  const differences = estimatesOf(model).map((value, at) => Math.abs(value - wanted[at]));
  return quantile(differences, 0.99) / model.state.scaling.spread;
}

const allocations = () => [tf.memory().numTensors, tf.backend().numDataIds()];

for (const [engine, engineTest] of [
  ['wasm', addonTest],
  ['tensorflow', tensorflowTest],
]) {
  engineTest(`a native checkpoint gives the same estimates on ${engine}`, async () => {
    const model = await fitSmall({ features: 64, steps: 200, learningRate: 1e-3 });
    const restored = await kits.restore(fromWire(toWire(model.state)), { engine });
    expect([model.engine, restored.engine]).toEqual(['native', engine]);
    expect(disagreement(restored, model)).toBeLessThan(1e-4);
  });

  engineTest(`training on ${engine} follows the native engine`, async () => {
    const overrides = { steps: 8, validations: 2, precision: 'float32', learningRate: 1e-3 };
    const model = await fitSmall(overrides, { engine });
    expect(model.engine).toBe(engine);
    expect(disagreement(model, await fitSmall(overrides))).toBeLessThan(1e-2);
  });
}

for (const [engine, engineTest] of [
  ['wasm', test],
  ['tensorflow', tensorflowTest],
]) {
  engineTest(`training on TF.js leaks no tensor on ${engine}`, async () => {
    // The kernels lack this span.
    await fitSmall({ span: 2, steps: 1 }, { engine });
    const before = allocations();
    await fitSmall({ span: 2, steps: 8, validations: 2 }, { engine });
    expect(allocations()).toEqual(before);
  });
}

tensorflowTest(
  'when TensorFlow runs out of memory, training goes on natively and says why',
  async () => {
    const overrides = { steps: 12, validations: 2, precision: 'float32', learningRate: 1e-3 };
    const [notes, steps] = [[], []];
    const progress = ({ done }) => {
      steps.push(done);
      if (done !== 5) return;
      vi.spyOn(tf.backend(), 'executeSingleOutput').mockImplementation(() => {
        throw new Error('Invalid TF_Status: 8\nMessage: OOM when allocating tensor');
      });
    };
    const tensors = tf.memory().numTensors;
    const problem = smallProblem(overrides, { engine: 'tensorflow' });
    const model = await kits.fit(problem, { progress, note: (text) => notes.push(text) });
    expect(notes).toEqual([expect.stringMatching(/tensorflow engine failed.*native.*OOM/)]);
    expect(steps).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
    expect(model.engine).toBe('native');
    expect(disagreement(model, await fitSmall(overrides))).toBeLessThan(1e-2);
    expect(tf.memory().numTensors).toBe(tensors);
  },
);
