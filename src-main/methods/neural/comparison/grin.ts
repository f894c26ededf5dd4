import type { Shapes } from '../../../engines/parameters.ts';
import type { Weights } from '../../../engines/tfjs/backend.ts';
import { linear } from '../../../engines/tfjs/layers.ts';
import { tf } from '../../../engines/tfjs/tf.ts';
import { indices } from '../../../numerics/statistics.ts';
import type { Sample, TrainingSample } from '../training/architecture.ts';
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
  type Sequence,
} from './graph-gru.ts';
import {
  joinFrames,
  linearShapes,
  meanError,
  perceptron,
  perceptronShapes,
  prelu,
} from './layers.ts';

const STANDARD = { steps: 400, batch: 8, learningRate: 6e-3 };
const DIRECTIONS = ['forward', 'backward'] as const;
type Direction = (typeof DIRECTIONS)[number];
const EMBEDDING = 8;

/** What one pass makes of one step. All window × node × feature. */
interface Decoded {
  /** From the state alone. */
  readonly forecast: tf.Tensor;
  /** From the state and the neighbours' present readings, but not the node's own. */
  readonly features: tf.Tensor;
  readonly guess: tf.Tensor;
}

function shapes(design: GraphGruDesign): Shapes {
  const { width, sites } = design;
  const ofPass = (name: Direction): Shapes => ({
    ...graphGruShapes(name, design),
    ...linearShapes(`${name}.forecast`, width, 1),
    ...linearShapes(`${name}.message`, 2 + width, width),
    ...linearShapes(`${name}.heard`, 2 * width, width),
    ...linearShapes(`${name}.decode`, 2 * width, width),
    [`${name}.slope`]: [1],
    ...linearShapes(`${name}.guess`, 2 * width, 1),
  });
  return {
    ...ofPass('forward'),
    ...ofPass('backward'),
    embedding: [sites.length, EMBEDDING],
    ...perceptronShapes('merge', 4 * width + 1 + EMBEDDING, width, 1),
  };
}

/** One direction's results, in the order of time. */
function pass(weights: Weights, name: Direction, sequence: Sequence): Decoded[] {
  const layer = (part: string, ...inputs: tf.Tensor[]): tf.Tensor =>
    linear(weights, `${name}.${part}`, inputs.length > 1 ? tf.concat(inputs, -1) : inputs[0]);
  const steps = indices(sequence.masks.length);
  if (name === 'backward') steps.reverse();
  const results: Decoded[] = [];
  let state = sequence.lookUp(weights[`${name}.start`]);
  for (const step of steps) {
    const forecast = layer('forecast', state);
    const message = layer('message', filled(sequence, step, forecast), state);
    const heard = layer('heard', ...sequence.supports.map((edges) => tf.matMul(edges, message)));
    const decoded = prelu(layer('decode', heard, state), weights[`${name}.slope`]);
    const features = tf.concat([decoded, state], -1);
    const guess = layer('guess', features);
    results[step] = { forecast, features, guess };
    if (step === steps.at(-1)) break;
    state = graphGruUpdate(weights, name, sequence, {
      input: filled(sequence, step, guess),
      state,
    });
  }
  return results;
}

function run(
  weights: Weights,
  sample: Sample,
  design: GraphGruDesign,
): { estimates: tf.Tensor; passes: Decoded[][] } {
  const sequence = sequenceOf(sample, design);
  const passes = DIRECTIONS.map((name) => pass(weights, name, sequence));
  const embeddings = sequence.lookUp(weights.embedding);
  const frames = sequence.masks.map((mask, step) =>
    tf.concat([...passes.map((results) => results[step].features), mask, embeddings], -1),
  );
  const merged = perceptron(weights, 'merge', tf.concat(frames, 1));
  return { estimates: tf.reshape(merged, [sample.windows, sample.steps, -1]), passes };
}

/** The final error, plus the mean error of the four estimates on the way. */
function loss(weights: Weights, sample: TrainingSample, design: GraphGruDesign): tf.Tensor {
  const { estimates, passes } = run(weights, withDropouts(sample), design);
  const onTheWay = passes.flatMap((results) => [
    joinFrames(results.map(({ forecast }) => forecast)),
    joinFrames(results.map(({ guess }) => guess)),
  ]);
  const errors = onTheWay.map((cells) => meanError(tf.abs, cells, sample));
  return tf.add(meanError(tf.abs, estimates, sample), tf.div(tf.addN(errors), errors.length));
}

/** Graph recurrent imputation network (Cini, Marisca and Alippi, 2022). */
export const grin = tensorMethod({
  name: 'grin',
  designSchema: graphGruDesignSchema,
  design: graphGruDesign,
  recipe: (problem) => graphGruRecipe(STANDARD, problem),
  // At a window's ends, one of the passes has read nothing yet.
  reach: ({ window }) => ({ steps: window, before: 1, after: 1 }),
  shapes,
  estimate: (weights, sample, design) => run(weights, sample, design).estimates,
  loss,
});
