import type { Position, Site } from '../../../src-shared/domain/geography.ts';
import { sum } from '../../numerics/statistics.ts';
import { oncePer } from '../../system/once-per.ts';
import type { Edge, Network, RoadEdges } from '../network.ts';
import { centreOf, greatCircleKm } from '../sphere.ts';
import { pathOf, stretchesOf } from './stretches.ts';

/** A site whose estimate colours some length of road. Paths run in the direction of travel. */
export interface DrawnStretch {
  readonly site: Site & { readonly position: Position };
  readonly lengthKm: number;
  paths(): Position[][];
}

/** Lists often join each sensor to all within reach, so only its nearest few are looked at. */
const MOST_EDGES = 8;
/** Of the sensors. Edges that show fewer make no map. */
const LEAST_DRAWN_SHARE = 0.8;

/** Without those that merely skip a node: from a to c, where a to b and b to c are both shorter. */
function directEdges({ kind, edges }: RoadEdges, isPlaced: (id: string) => boolean): Edge[] {
  const lengthOf = ({ value }: Edge): number => (kind === 'weight' ? -value : value);
  const placed = edges.filter(({ from, to }) => from !== to && isPlaced(from) && isPlaced(to));
  const leaving = Map.groupBy(placed, ({ from }) => from);
  for (const own of leaving.values())
    own.sort((a, b) => lengthOf(a) - lengthOf(b)).splice(MOST_EDGES);
  const shorterThan = (edge: Edge, from: string): Edge[] =>
    leaving.get(from)?.filter((other) => lengthOf(other) < lengthOf(edge)) ?? [];
  const skips = (edge: Edge): boolean =>
    shorterThan(edge, edge.from).some((first) =>
      shorterThan(edge, first.to).some(({ to }) => to === edge.to),
    );
  return [...leaving.values()].flat().filter((edge) => !skips(edge));
}

/** Each node colours its own half of each edge. */
function alongEdges(roads: RoadEdges, sites: readonly Site[]): DrawnStretch[] {
  const nodes = new Map(
    sites.flatMap(({ position, ...site }) =>
      position ? [[site.id, { site: { ...site, position }, halves: new Array<Position[]>() }]] : [],
    ),
  );
  for (const edge of directEdges(roads, (id) => nodes.has(id))) {
    const [from, to] = [nodes.get(edge.from), nodes.get(edge.to)];
    if (!from || !to) continue;
    const middle = centreOf([from.site.position, to.site.position]);
    from.halves.push([from.site.position, middle]);
    to.halves.push([middle, to.site.position]);
  }
  return [...nodes.values()]
    .filter(({ halves }) => halves.length > 0)
    .map(({ site, halves }) => ({
      site,
      lengthKm: sum(halves.map(([start, end]) => greatCircleKm(start, end))),
      paths: () => halves,
    }));
}

function draw({ roads, sensors, places }: Network): DrawnStretch[] {
  if (!roads) return [];
  if (roads.kind !== 'lines') {
    const drawn = alongEdges(roads, [...sensors, ...places]);
    const [ids, placed] = [
      new Set(drawn.map(({ site }) => site.id)),
      sensors.filter(({ position }) => position),
    ];
    return placed.filter(({ id }) => ids.has(id)).length >= LEAST_DRAWN_SHARE * placed.length
      ? drawn
      : [];
  }
  return stretchesOf(roads).map((site) => ({
    site,
    lengthKm: site.lengthKm,
    paths: () => [pathOf(roads, site)],
  }));
}

/** Empty without roads, and where too few edges have two ends with positions. */
export const drawnStretches: (network: Network) => readonly DrawnStretch[] = oncePer(draw);
