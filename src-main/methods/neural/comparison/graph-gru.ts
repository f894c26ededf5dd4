/** The recurrent graph cell of MPGRU and GRIN (Cini, Marisca and Alippi, 2022). */

import { z } from 'zod';
import type { Site } from '../../../../src-shared/domain/geography.ts';
import type { Shapes } from '../../../engines/parameters.ts';
import type { Weights } from '../../../engines/tfjs/backend.ts';
import { rowNormalised } from '../../../engines/tfjs/layers.ts';
import { tf } from '../../../engines/tfjs/tf.ts';
import type { Network } from '../../../network/network.ts';
import type { Problem } from '../../method.ts';
import type { Sample, TrainingSample } from '../training/architecture.ts';
import { originOf } from '../training/neural-model.ts';
import type { Recipe } from '../training/recipe.ts';
import { framesOf, gruShapes, gruUpdate } from './layers.ts';
import { oncePerScene } from './neighbourhoods.ts';
import { epochs, isPaperPreset, recipeOf, type Presets } from './presets.ts';

const DROPPED_SHARE = 0.05;
/** A grid has more targets than training could visit. */
const MOST_KNOWN_TARGETS = 1024;

export const graphGruDesignSchema = z.object({
  width: z.int().min(1),
  window: z.int().min(4),
  /** A mark of each site that has parameters of its own. */
  sites: z.array(z.string()),
});
export type GraphGruDesign = z.infer<typeof graphGruDesignSchema>;

const marksOf = (network: Network, sensors: readonly Site[]): string[] =>
  originOf({ ...network, sensors }).sensors;

/**
 * No label holds a target's own parameters in place, and at a short schedule's rate they drift far
 * enough to spoil its estimates. So only the authors' preset gives targets any.
 */
export function graphGruDesign(problem: Problem): GraphGruDesign {
  const { network, targets } = problem;
  const sites = marksOf(network, network.sensors);
  if (!isPaperPreset(problem)) return { width: 24, window: 8, sites };
  const known = marksOf(network, targets.slice(0, MOST_KNOWN_TARGETS));
  return { width: 64, window: 24, sites: [...sites, ...known] };
}

/**
 * The authors label no node that is silent throughout, as every target is. A short schedule cannot
 * make up for that, so ours withholds whole sensors too, and fades far edges as for KITS.
 */
export function graphGruRecipe(standard: Presets['standard'], problem: Problem): Recipe {
  const presets: Presets = {
    always: { strategy: 'transductive', window: graphGruDesign(problem).window },
    paper: () => ({ ...epochs(300, 160), learningRate: 1e-3, finalRate: 0.1, patience: 40 }),
    standard: { withheld: 0.4, visibleWeight: 0.2, neighbours: 4, ...standard },
  };
  return recipeOf(presets, problem);
}

export function graphGruShapes(name: string, { width, sites }: GraphGruDesign): Shapes {
  return { [`${name}.start`]: [sites.length, width], ...gruShapes(name, 5 * (2 + width), width) };
}

/** A sample as the cell reads it. */
export interface Sequence {
  /** For each step, window × node × 1. */
  readonly readings: readonly tf.Tensor[];
  readonly masks: readonly tf.Tensor[];
  /** Means along the edges and against them. */
  readonly supports: readonly tf.Tensor[];
  /** Turns a table of site × feature into window × node × feature. An unknown site gets zeros. */
  readonly lookUp: (table: tf.Tensor) => tf.Tensor;
}

const marksIn = oncePerScene(({ network, sites }) => marksOf(network, sites));

export function sequenceOf(sample: Sample, { sites }: GraphGruDesign): Sequence {
  const { nodes, weights } = sample.graph;
  const rowOf = new Map(sites.map((mark, row) => [mark, row]));
  // wasm has no gradient for a gather, so rows are picked by a product.
  const picks = new Float32Array(nodes * sites.length);
  marksIn(sample).forEach((mark, node) => {
    const row = rowOf.get(mark);
    if (row !== undefined) picks[node * sites.length + row] = 1;
  });
  const edges = tf.tensor(weights, [nodes, nodes]);
  return {
    readings: framesOf(sample, sample.input),
    masks: framesOf(sample, sample.mask),
    supports: [edges, tf.transpose(edges)].map(rowNormalised),
    lookUp(table) {
      const rows = tf.matMul(tf.tensor(picks, [nodes, sites.length]), table);
      return tf.stack(Array<tf.Tensor>(sample.windows).fill(rows));
    },
  };
}

/** Drops a few more readings from the input, one by one. They remain labels. */
export function withDropouts(sample: TrainingSample): TrainingSample {
  const mask = sample.mask.map((isRead) => (sample.random() < DROPPED_SHARE ? 0 : isRead));
  return { ...sample, mask, input: sample.input.map((reading, at) => reading * mask[at]) };
}

/** A step's readings with a guess in each gap, and its mask: window × node × 2. */
export function filled({ readings, masks }: Sequence, step: number, guess: tf.Tensor): tf.Tensor {
  const values = tf.add(readings[step], tf.mul(tf.sub(1, masks[step]), guess));
  return tf.concat([values, masks[step]], -1);
}

/** The next state. Each gate reads two hops along the edges and two against them. */
export function graphGruUpdate(
  weights: Weights,
  name: string,
  { supports }: Sequence,
  now: { input: tf.Tensor; state: tf.Tensor },
): tf.Tensor {
  return gruUpdate(weights, name, now, (features) => {
    const near = supports.map((support) => tf.matMul(support, features));
    const far = supports.map((support, at) => tf.matMul(support, near[at]));
    return tf.concat([features, ...near, ...far], -1);
  });
}
