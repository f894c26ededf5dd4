import { z } from 'zod';
import { positionSchema, type Site } from '../../../../src-shared/domain/geography.ts';
import type { Weights } from '../../../engines/tfjs/backend.ts';
import { linear } from '../../../engines/tfjs/layers.ts';
import { tf } from '../../../engines/tfjs/tf.ts';
import { centreOf, flatOffsetKm, positionsOf } from '../../../network/sphere.ts';
import { deviation } from '../../../numerics/statistics.ts';
import type { Problem } from '../../method.ts';
import type { Sample } from '../training/architecture.ts';
import { tensorMethod } from '../training/tensor-method.ts';
import { linearShapes, meanError } from './layers.ts';
import { neighboursOf, oncePerScene, rankingOf } from './neighbourhoods.ts';
import { epochs, recipeOf, type Presets } from './presets.ts';

const NEIGHBOURS = 5;
/** East, north, the reading, and a flag that marks the centre. */
const FEATURES = 4;
const WIDTHS = [5, 10];
const NORM_EPSILON = 1e-6;
/** In deviations. A site farther out, as on another network, would swamp the readings. */
const FARTHEST_COORDINATE = 3;

const PRESETS: Presets = {
  always: { strategy: 'plain', window: 1 },
  paper: (length) => ({ ...epochs(100, length / 4), batch: 4, learningRate: 1e-2, patience: 10 }),
  standard: { steps: 1500, batch: 32, learningRate: 1e-2 },
};

/** How coordinates are standardised. */
const designSchema = z.object({ centre: positionSchema, spreadKm: z.number().positive() });
type Design = z.infer<typeof designSchema>;

function designOf({ network }: Problem): Design {
  const positions = positionsOf(network.sensors);
  const centre = centreOf(positions);
  const offsets = positions.flatMap((position) => flatOffsetKm(centre, position));
  return { centre, spreadKm: deviation(offsets) || 1 };
}

/** A site without a position counts as central. */
function coordinatesOf({ position }: Site, { centre, spreadKm }: Design): number[] {
  return (position ? flatOffsetKm(centre, position) : [0, 0]).map((km) =>
    Math.max(-FARTHEST_COORDINATE, Math.min(km / spreadKm, FARTHEST_COORDINATE)),
  );
}

const nearestFirst = oncePerScene((sample) => rankingOf(sample, (distance) => 1 / (1 + distance)));

/** member × cell × feature. Each cell is the first member of its own small graph. */
function membersOf(sample: Sample, design: Design): tf.Tensor {
  const [cells, { nodes }] = [sample.input.length, sample.graph];
  const coordinates = sample.sites.map((site) => coordinatesOf(site, design));
  const neighbours = neighboursOf(sample, nearestFirst(sample), NEIGHBOURS);
  const features = new Float32Array((1 + NEIGHBOURS) * cells * FEATURES);
  for (let member = 0; member < (1 + NEIGHBOURS) * cells; member++) {
    const isCentre = member < cells;
    const [east, north] = coordinates[isCentre ? member % nodes : neighbours.nodes[member - cells]];
    features[member * FEATURES] = east;
    features[member * FEATURES + 1] = north;
    features[member * FEATURES + 2] = isCentre ? 0 : neighbours.readings[member - cells];
    features[member * FEATURES + 3] = Number(isCentre);
  }
  return tf.tensor(features, [1 + NEIGHBOURS, cells, FEATURES]);
}

/** The maximum over the members, feature by feature. `tf.maximum` is far slower on wasm. */
function pooled(members: tf.Tensor): tf.Tensor {
  return tf.unstack(members).reduce((most, next) => tf.add(most, tf.relu(tf.sub(next, most))));
}

/** A GraphSAGE layer: each member reads itself and the pool, and comes out with unit length. */
function sage(weights: Weights, name: string, members: tf.Tensor, pool: tf.Tensor): tf.Tensor {
  const fromPool = tf.matMul(pool, weights[`${name}.pool.weight`]);
  const forEach = tf.stack(Array<tf.Tensor>(members.shape[0]).fill(fromPool));
  const features = tf.relu(tf.add(linear(weights, name, members), forEach));
  const squares = tf.sum(tf.square(features), -1, true);
  return tf.div(features, tf.sqrt(tf.add(squares, NORM_EPSILON)));
}

function estimate(weights: Weights, sample: Sample, design: Design): tf.Tensor {
  const members = membersOf(sample, design);
  const first = sage(weights, 'first', members, pooled(members));
  const [centres] = tf.split(first, [1, NEIGHBOURS]);
  const output = linear(weights, 'output', sage(weights, 'second', centres, pooled(first)));
  return tf.reshape(output, [sample.windows, sample.steps, sample.graph.nodes]);
}

/** Kriging convolutional network with GraphSAGE layers (Appleby, Liu and Liu, 2020). */
export const kcn = tensorMethod({
  name: 'kcn',
  designSchema,
  design: designOf,
  recipe: (problem) => recipeOf(PRESETS, problem),
  reach: () => ({ steps: null, before: 0, after: 0 }),
  shapes: () => ({
    ...linearShapes('first', FEATURES, WIDTHS[0]),
    'first.pool.weight': [FEATURES, WIDTHS[0]],
    ...linearShapes('second', WIDTHS[0], WIDTHS[1]),
    'second.pool.weight': [WIDTHS[0], WIDTHS[1]],
    ...linearShapes('output', WIDTHS[1], 1),
  }),
  estimate,
  loss: (weights, sample, design) =>
    meanError(tf.square, estimate(weights, sample, design), sample),
});
