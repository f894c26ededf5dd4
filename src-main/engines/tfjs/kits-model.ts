/**
 * KITS (Xu et al., AAAI 2025) in TF.js: the readable form of what the native engine computes, and
 * the home of the paper's variants. Features are window × step × node × feature.
 */
import type { Batch, KitsDesign } from '../kits-engine.ts';
import type { Weights } from './backend.ts';
import { constantOf, linear, propagate, rowNormalised } from './layers.ts';
import { tf } from './tf.ts';

const COSINE_EPSILON = 1e-7;
/** Keeps the gradient of a zero vector's norm at zero. */
const TINY = 1e-30;

/** One pass: the input and mask, each window × step × node, to estimates of that shape. */
export type Pass = (input: tf.Tensor, mask: tf.Tensor) => tf.Tensor;
type Convolve = (name: string, features: tf.Tensor) => tf.Tensor;

/** The spatio-temporal graph convolution: neighbours along and against the edges, at nearby steps. */
function convolution(
  weights: Weights,
  design: KitsDesign,
  batch: Batch,
  speakers: tf.Tensor,
): Convolve {
  const { span, selfLinks } = design;
  const { nodes } = batch.graph;
  const edges = tf.tensor(batch.graph.weights, [nodes, nodes]);
  const directions = [edges, tf.transpose(edges)].map((matrix) => tf.mul(matrix, speakers));
  const open = directions.map(rowNormalised);
  const looped =
    selfLinks === 'none'
      ? open
      : directions.map((matrix) => rowNormalised(tf.add(matrix, tf.eye(nodes))));

  return (name, features) => {
    const mix = (supports: tf.Tensor[]): tf.Tensor =>
      tf.concat(
        supports.map((support) => propagate(support, features)),
        -1,
      );
    const mixed = mix(looped);
    const padded = tf.pad(mixed, [
      [0, 0],
      [span, span],
      [0, 0],
      [0, 0],
    ]);
    const present = selfLinks === 'temporal' ? mix(open) : mixed;
    const taps = Array.from({ length: 2 * span + 1 }, (_, tap) =>
      tap === span ? present : tf.slice(padded, [0, tap, 0, 0], mixed.shape),
    );
    return tf.relu(linear(weights, name, tf.concat(taps, -1)));
  };
}

/** … × node × node: `(cosine + 1) / 2` of each pair's features. */
function similarities(features: tf.Tensor): tf.Tensor {
  const norms = tf.sqrt(tf.add(tf.sum(tf.mul(features, features), -1, true), TINY));
  const dots = tf.matMul(features, features, false, true);
  const cosines = tf.div(dots, tf.add(tf.matMul(norms, norms, false, true), COSINE_EPSILON));
  return tf.mul(tf.add(cosines, 1), 0.5);
}

/** … × node × node: each node's share of each other node in its partner. Ties go to the first. */
function choosePartners(
  scores: tf.Tensor,
  mask: tf.Tensor,
  speakers: tf.Tensor,
  { fusion, partners }: KitsDesign,
): tf.Tensor {
  const nodes = speakers.size;
  const [own, other] = [tf.expandDims(mask, -1), tf.expandDims(mask, -2)];
  const kinds =
    fusion === 'opposite' ? tf.abs(tf.sub(own, other)) : tf.mul(other, tf.sub(1, tf.eye(nodes)));
  const eligible = tf.mul(kinds, speakers);
  // Scores lie in [½, 1], so 2 − score reverses a sensor's order and stays positive.
  const liking =
    fusion === 'dissimilar' ? tf.add(scores, tf.mul(own, tf.sub(2, tf.mul(scores, 2)))) : scores;
  let left = eligible;
  for (let taken = 0; taken < Math.min(partners, nodes); taken++) {
    const best = tf.oneHot(tf.argMax(tf.mul(liking, left), -1), nodes);
    left = tf.mul(left, tf.sub(1, tf.cast(best, 'float32')));
  }
  return rowNormalised(partners === 0 ? eligible : tf.sub(eligible, left));
}

export function kitsPass(weights: Weights, design: KitsDesign, batch: Batch): Pass {
  const { nodes } = batch.graph;
  const speakers = tf.tensor1d(new Float32Array(nodes).fill(1, 0, nodes - (batch.listeners ?? 0)));
  const convolve = convolution(weights, design, batch, speakers);

  /** Reference-based feature fusion. The gradient flows through the score, but not the choice. */
  const fuse = (features: tf.Tensor, mask: tf.Tensor): tf.Tensor => {
    if (design.fusion === 'none') return features;
    const scores = similarities(features);
    const shares = constantOf(scores, (given) => choosePartners(given, mask, speakers, design));
    const partner = tf.matMul(tf.mul(shares, scores), features);
    return tf.relu(linear(weights, 'fuse', tf.concat([features, partner], -1)));
  };

  return (input, mask) => {
    const embedded = tf.relu(linear(weights, 'embed', tf.expandDims(input, -1)));
    const features = convolve('conv.1', convolve('conv.0', embedded));
    const output = linear(weights, 'readout', convolve('conv.2', fuse(features, mask)));
    return tf.reshape(output, input.shape);
  };
}
