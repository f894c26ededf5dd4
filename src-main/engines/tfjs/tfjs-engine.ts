import { sum } from '../../numerics/statistics.ts';
import {
  kitsShapes,
  type Batch,
  type KitsDesign,
  type KitsEngine,
  type Labels,
} from '../kits-engine.ts';
import { addGradients, valuesOf, type Backend } from './backend.ts';
import { kitsPass, type ForwardPass } from './kits-model.ts';
import { cellsOf } from './layers.ts';
import { bySlice, joined } from './slices.ts';
import { tf } from './tf.ts';

function evenLabels({ input, mask }: Batch): Labels {
  const readings = Math.max(1, sum(mask));
  return { values: input, weights: Float32Array.from(mask, (isRead) => isRead / readings) };
}

/** Σ weight · |error|. The signs are constants, so an error of zero has no gradient. */
function absoluteError(errors: tf.Tensor, weights: tf.Tensor | number): tf.Tensor {
  return tf.sum(tf.mul(tf.mul(errors, tf.sign(errors)), weights));
}

/** Node-aware cycle regulation: a second pass sees only what the first estimated. */
function cycleLoss(
  pass: ForwardPass,
  batch: Batch & { labels: Labels },
  cellWeight: number,
): { loss: tf.Tensor; passes: tf.Tensor[] } {
  const [input, mask] = [cellsOf(batch, batch.input), cellsOf(batch, batch.mask)];
  const first = pass(input, mask);
  const errors = tf.sub(first, cellsOf(batch, batch.labels.values));
  const supervised = absoluteError(errors, cellsOf(batch, batch.labels.weights));
  if (cellWeight === 0) return { loss: supervised, passes: [first] };

  const inverse = tf.sub(1, mask);
  const estimated = tf.mul(first, inverse);
  const second = pass(estimated, inverse);
  const cycle = absoluteError(tf.sub(second, tf.add(input, estimated)), cellWeight);
  return { loss: tf.add(supervised, cycle), passes: [first, second] };
}

export function createTfjsEngine(design: KitsDesign, backend: Backend): KitsEngine {
  const shapes = kitsShapes(design);
  return {
    name: backend.name,
    precision: 'float32',
    cellsAtOnce: backend.cellsAtOnce,
    forward(parameters, batch) {
      const estimates = bySlice(backend, shapes, parameters, batch, (weights, slice) => {
        const pass = kitsPass(weights, design, slice);
        return valuesOf(pass(cellsOf(slice, slice.input), cellsOf(slice, slice.mask)));
      });
      return joined(estimates);
    },

    differentiate(parameters, batch, cycleWeight, gradients) {
      const labelled = { ...batch, labels: batch.labels ?? evenLabels(batch) };
      const outputs: Float32Array[][] = [[], []];
      gradients.fill(0);
      const losses = bySlice(backend, shapes, parameters, labelled, (weights, slice) => {
        const pass = kitsPass(weights, design, slice);
        const loss = (): tf.Tensor => {
          const cycle = cycleLoss(pass, slice, cycleWeight / batch.mask.length);
          cycle.passes.forEach((output, at) => outputs[at].push(valuesOf(output)));
          return cycle.loss;
        };
        return addGradients(weights, loss, gradients);
      });
      return { loss: sum(losses), firstPass: joined(outputs[0]), secondPass: joined(outputs[1]) };
    },
  };
}
