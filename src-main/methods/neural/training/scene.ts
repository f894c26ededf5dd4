import type { Site } from '../../../../src-shared/domain/geography.ts';
import { distancesBetween } from '../../../network/distances.ts';
import { graphOf, type Graph } from '../../../network/graph.ts';
import type { Network } from '../../../network/network.ts';
import { indices } from '../../../numerics/statistics.ts';

/** The nodes of one graph: sensors, then companions, then passive targets. */
export interface NodeSet {
  /** Columns of the network's readings. */
  readonly sensors: readonly number[];
  /** Sites without readings that take part in the graph. */
  readonly companions: readonly Site[];
  /** Sites without readings that no other node reads. */
  readonly passiveTargets: readonly Site[];
}

export interface Scene {
  readonly sites: readonly Site[];
  readonly graph: Graph;
}

const LINKS_OF_A_STRAY = 3;
/** Light, so that a remote place hardly disturbs the sensors that it is linked to. */
const STRAY_WEIGHT = 0.1;

/** The heaviest weight below the `kept` heaviest, or 0. */
function floorOf(weights: Float32Array, kept: number): number {
  const lightestKept = weights.sort().at(-kept) ?? 0;
  return weights.findLast((weight) => weight < lightestKept) ?? 0;
}

/**
 * Lowers each edge by the weight of its nodes' first sensor beyond the nearest few. The kernel is
 * as wide as the network, so without this a node averages much of it almost evenly. Fading, unlike
 * cutting, leaves no step in a map where one neighbour gives way to another.
 */
function fade({ nodes, weights }: Graph, sensors: number, neighbours: number): void {
  const top = weights.reduce((most, weight) => Math.max(most, weight), 1);
  const floors = (stride: number, step: number): number[] =>
    indices(nodes).map((node) => {
      const edges = new Float32Array(sensors).map((_, at) => weights[node * stride + at * step]);
      return floorOf(edges, neighbours);
    });
  const [leaving, entering] = [floors(nodes, 1), floors(1, nodes)];
  for (let from = 0, at = 0; from < nodes; from++) {
    for (let to = 0; to < nodes; to++, at++) {
      const floor = Math.min(leaving[from], entering[to]);
      weights[at] = (top * Math.max(0, weights[at] - floor)) / (top - floor);
    }
  }
}

/** A place without an edge would get a constant, so it is linked as far as its nearest sensors. */
function linkStrays(network: Network, { sites, graph }: Scene, nodeSet: NodeSet): void {
  const { nodes, weights } = graph;
  const sensors = nodeSet.sensors.length;
  const activeNodes = indices(sensors + nodeSet.companions.length);
  // Roads may lead to a sensor through other places, but positions would lead there directly.
  const anchors = network.roads ? activeNodes : indices(sensors);
  const strays = indices(nodes)
    .slice(sensors)
    .filter((node) =>
      anchors.every((to) => !weights[node * nodes + to] && !weights[to * nodes + node]),
    );
  const from = strays.map((node) => sites[node]);
  const distances = distancesBetween(network, from, sites.slice(0, activeNodes.length));
  strays.forEach((node, row) => {
    const away = distances.subarray(row * activeNodes.length, (row + 1) * activeNodes.length);
    const sorted = away.slice(0, sensors).sort();
    const last = sorted[Math.min(sensors, LINKS_OF_A_STRAY) - 1];
    const radius = sorted.find((distance) => distance > last) ?? Infinity;
    for (const to of activeNodes.filter((other) => other !== node && away[other] < radius)) {
      const weight = STRAY_WEIGHT * (1 - (away[to] / radius) ** 2);
      weights[node * nodes + to] = weights[to * nodes + node] = weight;
    }
  });
}

/** `neighbours` is the recipe's. */
export function sceneOf(network: Network, nodeSet: NodeSet, neighbours: number): Scene {
  const sensors = nodeSet.sensors.map((column) => network.sensors[column]);
  const sites = [...sensors, ...nodeSet.companions, ...nodeSet.passiveTargets];
  const scene = { sites, graph: graphOf(network, sites) };
  if (neighbours > 0) fade(scene.graph, sensors.length, neighbours);
  linkStrays(network, scene, nodeSet);
  return scene;
}
