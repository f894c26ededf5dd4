/**
 * KITS (Xu et al., AAAI 2025) in TF.js: the readable form of what the C++ kernels compute, and
 * the home of the paper's variants. Features are window × step × node × feature.
 */
import type { Batch, KitsDesign } from '../kits-engine.ts';
import type { Weights } from './backend.ts';
import { constantOf, linear, propagate, rowNormalised } from './layers.ts';
import { tf } from './tf.ts';

const COSINE_EPSILON = 1e-7;
/** Keeps the gradient of a zero vector's norm at zero. */
const TINY = 1e-30;
/** More than any two likenesses differ. */
const OUT_OF_REACH = 4;

/** One pass: the input and mask, each window × step × node, to estimates of that shape. */
export type ForwardPass = (input: tf.Tensor, mask: tf.Tensor) => tf.Tensor;
type Convolve = (name: string, features: tf.Tensor) => tf.Tensor;

/** The spatio-temporal graph convolution: neighbours along and against the edges, at nearby steps. */
function convolution(
  weights: Weights,
  design: KitsDesign,
  batch: Batch,
  activeNodes: tf.Tensor,
): Convolve {
  const { span, selfLinks } = design;
  const { nodes } = batch.graph;
  const edges = tf.tensor(batch.graph.weights, [nodes, nodes]);
  const directions = [edges, tf.transpose(edges)].map((matrix) => tf.mul(matrix, activeNodes));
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

function normsOf(features: tf.Tensor): tf.Tensor {
  return tf.sqrt(tf.add(tf.sum(tf.mul(features, features), -1, true), TINY));
}

/** … × node × node: `(cosine + 1) / 2` of each pair's features. */
function similarities(features: tf.Tensor): tf.Tensor {
  const norms = normsOf(features);
  const dots = tf.matMul(features, features, false, true);
  const cosines = tf.div(dots, tf.add(tf.matMul(norms, norms, false, true), COSINE_EPSILON));
  return tf.mul(tf.add(cosines, 1), 0.5);
}

/**
 * … × node × node: cosine − 1, as −|a − b|² / 2 for unit vectors about their mean. Rival cosines
 * often differ by less than 32 bits can tell so close to 1, and engines would choose differently.
 */
function likenesses(features: tf.Tensor): tf.Tensor {
  const norms = normsOf(features);
  const units = tf.div(features, norms);
  const directions = tf.sub(units, tf.mean(units, -2, true));
  // A zero vector has no direction, and a cosine of 0 with any other.
  const isZero = tf.cast(tf.equal(tf.max(features, -1), 0), 'float32');
  const offsets = tf.mul(tf.add(tf.sum(tf.square(directions), -1), isZero), 0.5);
  const pairs = tf.add(tf.expandDims(offsets, -1), tf.expandDims(offsets, -2));
  return tf.sub(tf.matMul(directions, directions, false, true), pairs);
}

/** … × node × node: each node's share of each other node in its partner. Ties go to the first. */
function choosePartners(
  features: tf.Tensor,
  mask: tf.Tensor,
  activeNodes: tf.Tensor,
  { fusion, partners }: KitsDesign,
): tf.Tensor {
  const nodes = activeNodes.size;
  const [own, other] = [tf.expandDims(mask, -1), tf.expandDims(mask, -2)];
  const kinds =
    fusion === 'opposite' ? tf.abs(tf.sub(own, other)) : tf.mul(other, tf.sub(1, tf.eye(nodes)));
  const eligible = tf.mul(kinds, activeNodes);
  if (partners === 0) return rowNormalised(eligible);

  const signs = fusion === 'dissimilar' ? tf.sub(1, tf.mul(own, 2)) : 1;
  const liking = tf.mul(likenesses(features), signs);
  let left = eligible;
  for (let taken = 0; taken < Math.min(partners, nodes); taken++) {
    const best = tf.argMax(tf.add(liking, tf.mul(tf.sub(left, 1), OUT_OF_REACH)), -1);
    const isOther = tf.notEqual(tf.expandDims(best, -1), tf.range(0, nodes, 1, 'int32'));
    left = tf.mul(left, tf.cast(isOther, 'float32'));
  }
  return rowNormalised(tf.sub(eligible, left));
}

export function kitsPass(weights: Weights, design: KitsDesign, batch: Batch): ForwardPass {
  const { nodes } = batch.graph;
  const activeNodes = tf.tensor1d(
    new Float32Array(nodes).fill(1, 0, nodes - (batch.passiveTargets ?? 0)),
  );
  const convolve = convolution(weights, design, batch, activeNodes);

  /** Reference-based feature fusion. The gradient flows through the score, but not the choice. */
  const fuse = (features: tf.Tensor, mask: tf.Tensor): tf.Tensor => {
    if (design.fusion === 'none') return features;
    const shares = constantOf(features, (given) =>
      choosePartners(given, mask, activeNodes, design),
    );
    const partner = tf.matMul(tf.mul(shares, similarities(features)), features);
    return tf.relu(linear(weights, 'fuse', tf.concat([features, partner], -1)));
  };

  return (input, mask) => {
    const embedded = tf.relu(linear(weights, 'embed', tf.expandDims(input, -1)));
    const features = convolve('conv.1', convolve('conv.0', embedded));
    const output = linear(weights, 'readout', convolve('conv.2', fuse(features, mask)));
    return tf.reshape(output, input.shape);
  };
}
