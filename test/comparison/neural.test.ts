import { describe, expect, test } from 'vitest';
import { fromWire, toWire } from '../../src-shared/api/wire.ts';
import { tf } from '../../src-main/engines/tfjs/tf.ts';
import { loadMethod } from '../../src-main/methods/registry.ts';
import { mean } from '../../src-main/numerics/statistics.ts';
import { largestDifference, tensorflowTest } from '../engines/support.ts';
import { networkOf, problemOf, quietly, scatteredSites } from '../support/networks.ts';

const STEPS = 300;
const TEST = { start: 260, end: STEPS };
const [SENSORS, TARGETS] = [scatteredSites(16), scatteredSites(8, 2, 't')];

/** West and east swing against each other, so the mean of all sensors says little of either. */
const seesaw = (step, { position }) =>
  50 + 5 * Math.sin(step / 11) + 20 * Math.sin(step / 7) * Math.tanh(25 * (position.lon - 8.14));

const network = networkOf(SENSORS, STEPS, seesaw, { places: TARGETS });

async function fit(name, overrides, { on = network, engine = 'wasm' } = {}) {
  const settings = { engine, overrides };
  const problem = problemOf(on, { settings, targets: on.places, missingRatio: 1 / 3 });
  return (await loadMethod(name)).fit(problem, quietly);
}

function errorOf(model) {
  const estimates = model.prepare(network, TARGETS)(TEST);
  const truth = networkOf(TARGETS, STEPS, seesaw).values.subarray(TEST.start * TARGETS.length);
  return mean(truth.map((reading, at) => Math.abs(reading - estimates[at])));
}

test.each([
  ['kcn', { steps: 200, batch: 8 }],
  ['ignnk', { steps: 200, batch: 4 }],
  ['ignnk', { steps: 200, batch: 4, strategy: 'increment' }],
  ['lsjstn', { steps: 40, batch: 4 }],
  ['increase', { steps: 50, batch: 2, learningRate: 0.01 }],
  ['mpgru', { steps: 60, batch: 4 }],
  ['grin', { steps: 30, batch: 4 }],
])('%s learns a known field with %o', async (name, overrides) => {
  const baseline = errorOf(await fit('mean', {}));
  const error = errorOf(await fit(name, overrides));
  expect(error).toBeLessThan(baseline / 2);
});

/** Three sensors with gaps and a silent spell, no positions, and a place that no road reaches. */
const sparse = networkOf(
  ['a', 'b', 'c'].map((id) => ({ id, position: null })),
  12,
  (step, _, sensor) => (step === 5 || step % 4 === sensor ? NaN : 30 + step + sensor),
  {
    places: ['between', 'island'].map((id) => ({ id, position: null })),
    roads: {
      kind: 'weight',
      edges: [
        { from: 'a', to: 'between', value: 0.9 },
        { from: 'between', to: 'b', value: 0.5 },
        { from: 'b', to: 'c', value: 0.7 },
      ],
    },
  },
);
const BRIEFLY = { steps: 2, batch: 2 };
const NEURAL = ['kcn', 'ignnk', 'lsjstn', 'increase', 'mpgru', 'grin'];

test.each([...NEURAL, 'gltl'])(
  '%s estimates on the sparsest of road networks, at each step with a reading',
  async (name) => {
    const model = await fit(name, BRIEFLY, { on: sparse });
    const estimates = model.prepare(sparse, sparse.places)({ start: 0, end: 12 });
    const missing = [...estimates.keys()].filter((at) => !Number.isFinite(estimates[at]));
    expect(missing).toEqual([10, 11]);
  },
);

describe.each(NEURAL)('%s', (name) => {
  const LAST = { start: STEPS - 3, end: STEPS };

  test('is the same from its checkpoint, also at sites that it never met', async () => {
    const model = await fit(name, BRIEFLY);
    const tensors = tf.memory().numTensors;
    const method = await loadMethod(name);
    const restored = await method.restore(fromWire(toWire(model.state)), { engine: 'wasm' });
    const others = scatteredSites(5, 3, 'new');
    const [before, after] = [model, restored].map((each) => each.prepare(network, others)(LAST));
    expect(largestDifference(after, before)).toBe(0);
    expect(tf.memory().numTensors).toBe(tensors);
  });

  tensorflowTest('trains alike on the tensorflow and wasm engines', async () => {
    const wasm = await fit(name, BRIEFLY);
    const tensorflow = await fit(name, BRIEFLY, { engine: 'tensorflow' });
    expect(tensorflow.engine).toBe('tensorflow');
    const [wanted, found] = [wasm, tensorflow].map((each) => each.prepare(network, TARGETS)(LAST));
    expect(largestDifference(found, wanted)).toBeLessThan(0.02);
  });
});
