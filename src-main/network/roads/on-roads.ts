import type { Site } from '../../../src-shared/domain/geography.ts';
import { oncePer } from '../../system/once-per.ts';
import type { Network, RoadEdges } from '../network.ts';
import type { RoadLines } from './lines.ts';

export const linesOf = ({ roads }: Pick<Network, 'roads'>): RoadLines | null =>
  roads?.kind === 'lines' ? roads : null;

export const edgesOf = ({ roads }: Pick<Network, 'roads'>): RoadEdges | null =>
  roads?.kind === 'lines' ? null : roads;

/** Numbers every id that an edge names, junctions without a sensor included. */
export const nodesOf = oncePer(({ edges }: RoadEdges): ReadonlyMap<string, number> => {
  const ids = new Set(edges.flatMap(({ from, to }) => (from === to ? [] : [from, to])));
  return new Map([...ids].map((id, node) => [id, node]));
});

export function isOnRoads({ roads }: Network, site: Site): boolean {
  if (!roads) return false;
  return roads.kind === 'lines' ? site.road !== undefined : nodesOf(roads).has(site.id);
}
