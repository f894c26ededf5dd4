import type { Graph } from '../../../network/graph.ts';
import { randomInteger, type Random } from '../../../numerics/random.ts';
import { indices } from '../../../numerics/statistics.ts';
import type { Recipe } from './recipe.ts';

const RATIO_NOISE = 0.2;

/** How many nodes without readings go with so many that have them. Noise varies the graphs. */
export function drawUnobservedCount(random: Random, visible: number, missingRatio: number): number {
  return Math.floor(visible / (1 - missingRatio + RATIO_NOISE * random())) - visible;
}

/** For each node, those that an edge joins it to in either direction. */
export function neighbourLists({ nodes, weights }: Graph): number[][] {
  const all = indices(nodes);
  return all.map((a) => all.filter((b) => weights[a * nodes + b] + weights[b * nodes + a] > 0));
}

/**
 * Increment training (Xu et al., 2025). Each virtual node joins a node drawn from those before it
 * and some of that node's neighbours, by edges of random direction and weight.
 */
export function virtualNodeInserter(
  real: Graph,
  { insertion, linkChance }: Pick<Recipe, 'insertion' | 'linkChance'>,
): (random: Random, count: number) => Graph {
  const realNeighbours = neighbourLists(real);
  const heaviest = real.weights.reduce((most, weight) => Math.max(most, weight), 1);
  const isBinary = real.weights.includes(1) && real.weights.every((w) => w === 0 || w === 1);

  return (random, count) => {
    const nodes = real.nodes + count;
    const weights = new Float32Array(nodes * nodes);
    for (let row = 0; row < real.nodes; row++) {
      weights.set(real.weights.subarray(row * real.nodes, (row + 1) * real.nodes), row * nodes);
    }
    const neighbours = realNeighbours.map((list) => list.slice());
    for (let virtual = real.nodes; virtual < nodes; virtual++) {
      const anchor = randomInteger(random, virtual);
      const chance = linkChance ?? random();
      const linked = [anchor];
      for (const other of insertion === 'random' ? indices(virtual) : neighbours[anchor]) {
        if (other !== anchor && random() < chance) linked.push(other);
      }
      for (const other of linked) {
        const way = randomInteger(random, 3);
        if (way !== 1) weights[other * nodes + virtual] = isBinary ? 1 : heaviest * random();
        if (way !== 0) weights[virtual * nodes + other] = isBinary ? 1 : heaviest * random();
        neighbours[other].push(virtual);
      }
      neighbours.push(linked);
    }
    return { nodes, weights };
  };
}
