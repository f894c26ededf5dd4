import { expect, test } from 'vitest';
import { z } from 'zod';
import { cellsOf, linear, propagate, rowNormalised } from '../../src-main/engines/tfjs/layers.ts';
import { tf } from '../../src-main/engines/tfjs/tf.ts';
import { overridden, PAPER_RECIPE } from '../../src-main/methods/neural/training/recipe.ts';
import { tensorMethod } from '../../src-main/methods/neural/training/tensor-method.ts';
import { networkOf, problemOf, quietly, scatteredSites } from '../support/networks.ts';

/** The smallest neural method: a linear function of the mean of the neighbours that report. */
function estimate(weights, sample) {
  const { nodes } = sample.graph;
  const support = rowNormalised(tf.tensor(sample.graph.weights, [nodes, nodes]));
  const around = (values) => propagate(support, tf.expandDims(cellsOf(sample, values), -1));
  const mean = tf.div(around(sample.input), tf.add(around(sample.mask), 1e-6));
  return tf.squeeze(linear(weights, 'output', mean), [-1]);
}

const SCHEDULE = {
  steps: 200,
  batch: 2,
  window: 6,
  learningRate: 0.05,
  finalRate: 0,
  validations: 4,
};

const methodWith = (reach) =>
  tensorMethod({
    name: 'kits',
    designSchema: z.object({}),
    design: () => ({}),
    recipe: ({ settings }) =>
      overridden({ ...PAPER_RECIPE, ...SCHEDULE, strategy: 'decrement' }, settings.overrides),
    reach: () => reach,
    shapes: () => ({ 'output.weight': [1, 1], 'output.bias': [1], unused: [3] }),
    estimate,
    loss(weights, sample) {
      const errors = tf.sub(estimate(weights, sample), cellsOf(sample, sample.labels.values));
      return tf.sum(tf.mul(tf.square(errors), cellsOf(sample, sample.labels.weights)));
    },
  });

const level = (step) => 50 + 20 * Math.sin(step / 5);
const network = networkOf(scatteredSites(30), 203, level);

test.each([
  { steps: null, before: 0, after: 0 },
  { steps: 6, before: 0, after: 0 },
  { steps: 6, before: 5, after: 0 },
  { steps: 6, before: 1, after: 2 },
])('a TF.js method learns an even field and covers every step in windows of %o', async (reach) => {
  const method = methodWith(reach);
  const { state, engine } = await method.fit(problemOf(network), quietly);
  const tensors = tf.memory().numTensors;
  const targets = scatteredSites(70, 2, 't');
  const series = (await method.restore(state, { engine: 'auto' })).prepare(network, targets);
  for (const range of [
    { start: 0, end: 203 },
    { start: 100, end: 101 },
  ]) {
    const errors = series(range).map((value, at) =>
      Math.abs(value - level(range.start + Math.floor(at / targets.length))),
    );
    expect(errors).toHaveLength((range.end - range.start) * targets.length);
    expect(Math.max(...errors)).toBeLessThan(1);
  }
  expect(engine).toBe('wasm');
  expect(tf.memory().numTensors).toBe(tensors);
});
