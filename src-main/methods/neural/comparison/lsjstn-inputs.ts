/** What LSJSTN works out from a sample before any parameter is used. */

import type { tf } from '../../../engines/tfjs/tf.ts';
import { distancesBetween } from '../../../network/distances.ts';
import { deviation, indices, sum } from '../../../numerics/statistics.ts';
import type { Sample } from '../training/architecture.ts';
import { framesOf } from './layers.ts';
import { neighboursOf, oncePerScene, rankingOf } from './neighbourhoods.ts';

const PREFILL_NEIGHBOURS = 5;

/** The normalised Laplacian of a Gaussian kernel that has its own width in each row. */
export const laplacianOf = oncePerScene(({ network, sites }) => {
  const nodes = sites.length;
  const distances = distancesBetween(network, sites, sites);
  const rows = indices(nodes).map((from) => {
    const away = distances.subarray(from * nodes, (from + 1) * nodes);
    const width = deviation(away.filter(Number.isFinite)) || 1;
    return away.map((distance) => Math.exp(-0.5 * (distance / width) ** 2)).with(from, 1);
  });
  const degrees = rows.map(sum);
  return Float32Array.from(distances, (_, at) => {
    const [from, to] = [Math.floor(at / nodes), at % nodes];
    return Number(from === to) - rows[from][to] / Math.sqrt(degrees[from] * degrees[to]);
  });
});

const byInverseDistance = oncePerScene((sample) =>
  rankingOf(sample, (distance) => (distance > 0 ? 1 / distance : 0)),
);

/** The sample with only some steps of each window. */
export function stepsIn<Whole extends Sample>(sample: Whole, kept: readonly number[]): Whole {
  const { windows, steps, graph, labels } = sample;
  const rows = indices(windows).flatMap((window) => kept.map((step) => window * steps + step));
  const pick = <Cells extends Float32Array | Uint8Array>(cells: Cells): Cells => {
    const picked = cells.slice(0, rows.length * graph.nodes) as Cells;
    rows.forEach((row, at) => {
      picked.set(cells.subarray(row * graph.nodes, (row + 1) * graph.nodes), at * graph.nodes);
    });
    return picked;
  };
  return {
    ...sample,
    steps: kept.length,
    input: pick(sample.input),
    mask: pick(sample.mask),
    labels: labels && { values: pick(labels.values), weights: pick(labels.weights) },
  };
}

/** Those steps' frames, in which each silent node has the inverse-distance mean of its nearest. */
export function prefilled(whole: Sample, steps: readonly number[]): tf.Tensor[] {
  const sample = stepsIn(whole, steps);
  const { readings, shares } = neighboursOf(sample, byInverseDistance(sample), PREFILL_NEIGHBOURS);
  const values = sample.input.slice();
  for (let at = 0; at < readings.length; at++) {
    const cell = at % values.length;
    if (!sample.mask[cell]) values[cell] += shares[at] * readings[at];
  }
  return framesOf(sample, values);
}
