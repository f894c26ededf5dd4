import { expect, test } from 'vitest';
import { graphGap } from '../../src-main/methods/neural/training/graph-gap.ts';
import { PAPER_RECIPE } from '../../src-main/methods/neural/training/recipe.ts';
import { samplerOf } from '../../src-main/methods/neural/training/sampler.ts';
import { sceneOf } from '../../src-main/methods/neural/training/scene.ts';
import {
  neighbourLists,
  virtualNodeInserter,
} from '../../src-main/methods/neural/training/virtual-nodes.ts';
import { graphOf, subgraph } from '../../src-main/network/graph.ts';
import { randomStream } from '../../src-main/numerics/random.ts';
import { indices, sum } from '../../src-main/numerics/statistics.ts';
import { networkOf, wave } from '../support/networks.ts';
import { NETWORK, smallProblem, TARGETS } from './support.ts';

const UNSCALED = { offset: 0, spread: 1, usualCapacity: null };

function samples(changes, problemChanges = {}) {
  const recipe = { ...PAPER_RECIPE, batch: 1, window: 5, ...changes };
  return indices(300).map(samplerOf(smallProblem({}, problemChanges), recipe, UNSCALED));
}

const extent = (values) => [Math.min(...values), Math.max(...values)];

test('virtual nodes number ⌊N / (1 − α + ε)⌋ − N, and at least one', () => {
  const virtual = (missingRatio) =>
    extent(samples({}, { missingRatio }).map(({ graph }) => graph.nodes - 24));
  expect(virtual(0.5)).toEqual([10, 23]);
  expect(virtual(0.05)).toEqual([1, 1]);
});

test.each([
  ['decrement', 24, 12],
  ['single', 24, 23],
  ['transductive', 48, 24],
  ['plain', 24, 24],
])('%s training has %d nodes, of which %d are read', (strategy, nodes, read) => {
  for (const { graph, mask, input, labels } of samples({ strategy }, { targets: TARGETS })) {
    expect([graph.nodes, sum(mask) / 5, labels.weights.filter(Boolean).length / 5]).toEqual([
      nodes,
      read,
      24,
    ]);
    expect(input.every((value, at) => value === mask[at] * labels.values[at])).toBe(true);
    expect(sum(labels.weights)).toBeCloseTo(1, 5);
  }
});

test('windows lie in the training period, around a step with a reading', () => {
  const isDay = (step) => step % 24 >= 8 && step % 24 < 16;
  const network = networkOf(NETWORK.sensors, 240, (step, site) =>
    isDay(step) ? wave(step, site) : NaN,
  );
  const training = [
    { start: 0, end: 48 },
    { start: 96, end: 120 },
  ];
  const middles = samples({}, { network, training }).map(({ starts }) => starts[0] + 2);
  expect(new Set(middles)).toEqual(
    new Set(indices(120).filter((step) => isDay(step) && (step < 48 || step >= 96))),
  );
});

test.each([
  [0, 1],
  [1, 3],
])(
  'with a link chance of %d, a virtual node on a ring joins %d nodes, by edges of weight 1',
  (linkChance, links) => {
    const ring = {
      nodes: 9,
      weights: new Float32Array(81).map((_, at) => at % 9 === (Math.floor(at / 9) + 1) % 9),
    };
    const graph = virtualNodeInserter(ring, { insertion: 'neighbours', linkChance })(
      randomStream(1),
      1,
    );
    expect(neighbourLists(graph)[9]).toHaveLength(links);
    expect(subgraph(graph, indices(9))).toEqual(ring);
    expect(new Set(graph.weights)).toEqual(new Set([0, 1]));
  },
);

test("fading keeps each node's nearest sensors, whatever the other nodes are", () => {
  const nodeSet = { sensors: indices(24), companions: [], passiveTargets: [] };
  const [alone, joined] = [[], TARGETS].map(
    (companions) => sceneOf(NETWORK, { ...nodeSet, companions }, 3).graph,
  );
  expect(subgraph(joined, indices(24))).toEqual(alone);
  const whole = graphOf(NETWORK, NETWORK.sensors).weights;
  const nearest = (a) =>
    indices(24)
      .filter((b) => whole[a * 24 + b])
      .sort((b, c) => whole[a * 24 + c] - whole[a * 24 + b])
      .slice(0, 3);
  const wanted = indices(24).map((a) =>
    indices(24).filter((b) => nearest(a).includes(b) || nearest(b).includes(a)),
  );
  expect(neighbourLists(alone)).toEqual(wanted);
});

test("increment training's degrees lie nearer to the inference graph's than decrement's", () => {
  const problem = smallProblem({ neighbours: 0, withheld: 0 }, { targets: TARGETS });
  const [decrement, increment, inference] = graphGap(problem);
  const whole = neighbourLists(graphOf(NETWORK, [...NETWORK.sensors, ...TARGETS]));
  expect(inference).toMatchObject({
    graph: 'inference',
    max: Math.max(...whole.map((list) => list.length)),
  });
  expect(decrement.max).toBeLessThan(inference.min);
  expect(Math.abs(increment.mean - inference.mean)).toBeLessThan(inference.mean - decrement.mean);
});
