import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Network, RoadEdges } from '../network.ts';
import type { RoadLines } from './lines.ts';

export const linesOf = ({ roads }: Pick<Network, 'roads'>): RoadLines | null =>
  roads?.kind === 'lines' ? roads : null;

export const edgesOf = ({ roads }: Pick<Network, 'roads'>): RoadEdges | null =>
  roads?.kind === 'lines' ? null : roads;

const nodesByEdges = new WeakMap<RoadEdges, Map<string, number>>();

/** Numbers every id that an edge names, junctions without a sensor included. */
export function nodesOf(roads: RoadEdges): ReadonlyMap<string, number> {
  const known = nodesByEdges.get(roads);
  if (known) return known;
  const ids = new Set(roads.edges.flatMap(({ from, to }) => (from === to ? [] : [from, to])));
  const nodes = new Map([...ids].map((id, node) => [id, node]));
  nodesByEdges.set(roads, nodes);
  return nodes;
}

export function isOnRoads({ roads }: Network, site: Site): boolean {
  if (!roads) return false;
  return roads.kind === 'lines' ? site.road !== undefined : nodesOf(roads).has(site.id);
}
