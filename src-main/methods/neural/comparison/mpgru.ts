import type { Weights } from '../../../engines/tfjs/backend.ts';
import { linear } from '../../../engines/tfjs/layers.ts';
import { tf } from '../../../engines/tfjs/tf.ts';
import type { Sample } from '../training/architecture.ts';
import { tensorMethod } from '../training/tensor-method.ts';
import {
  filled,
  graphGruDesign,
  graphGruDesignSchema,
  graphGruRecipe,
  graphGruShapes,
  graphGruUpdate,
  sequenceOf,
  withDropouts,
  type GraphGruDesign,
} from './graph-gru.ts';
import { joinFrames, linearShapes, meanError, prelu } from './layers.ts';

const STANDARD = { steps: 500, batch: 8, learningRate: 1e-2 };

/** Each estimate comes before its step's readings, so it is a forecast. */
function estimate(weights: Weights, sample: Sample, design: GraphGruDesign): tf.Tensor {
  const sequence = sequenceOf(sample, design);
  const forecast = (state: tf.Tensor): tf.Tensor =>
    linear(weights, 'output', prelu(linear(weights, 'hidden', state), weights.slope));
  let state = sequence.lookUp(weights['cell.start']);
  const forecasts = [forecast(state)];
  for (let step = 0; step < sample.steps - 1; step++) {
    const input = filled(sequence, step, forecasts[step]);
    state = graphGruUpdate(weights, 'cell', sequence, { input, state });
    forecasts.push(forecast(state));
  }
  return joinFrames(forecasts);
}

/** A recurrent unit with message passing, the baseline of Cini, Marisca and Alippi (2022). */
export const mpgru = tensorMethod({
  name: 'mpgru',
  designSchema: graphGruDesignSchema,
  design: graphGruDesign,
  recipe: (problem) => graphGruRecipe(STANDARD, problem),
  // A window's first estimates have read nothing yet.
  reach: ({ window }) => ({ steps: window, before: Math.floor(window / 2), after: 0 }),
  shapes: (design) => ({
    ...graphGruShapes('cell', design),
    ...linearShapes('hidden', design.width, design.width),
    slope: [1],
    ...linearShapes('output', design.width, 1),
  }),
  estimate,
  loss: (weights, sample, design) =>
    meanError(tf.abs, estimate(weights, withDropouts(sample), design), sample),
});
