import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Area, Position, Site } from '../../../src-shared/domain/geography.ts';
import type { Brief } from '../../../src-shared/domain/plans.ts';
import { listed } from '../../../src-shared/presentation/words.ts';
import { insideTest } from '../../network/area.ts';
import type { WithCovariates } from '../../network/covariates.ts';
import type { Network } from '../../network/network.ts';
import type { RoadLines } from '../../network/roads/lines.ts';
import { isOnRoads, linesOf } from '../../network/roads/on-roads.ts';
import { stretchesOf } from '../../network/roads/stretches.ts';
import { greatCircleKm, positionsOf } from '../../network/sphere.ts';
import { surroundingsOf } from './region.ts';

/** What a plan is laid out on: the nodes of a road network, or an area. On lines, those are stretches. */
export type Domain =
  | { readonly nodes: readonly Site[]; readonly lengthsKm?: readonly number[] }
  | { readonly area: Area; readonly withCovariates: WithCovariates };

export function nearestTo<Item>(
  position: Position,
  items: readonly Item[],
  siteOf: (item: Item) => Site,
): { item: Item; km: number } | undefined {
  let nearest: { item: Item; km: number } | undefined;
  for (const item of items) {
    const other = siteOf(item).position;
    const km = other ? greatCircleKm(position, other) : Infinity;
    if (km < (nearest?.km ?? Infinity)) nearest = { item, km };
  }
  return nearest;
}

function nodesWithin<Node extends Site>(all: readonly Node[], area: Area | null): readonly Node[] {
  if (!area) return all;
  const isInside = insideTest(area);
  const nodes = all.filter(({ position }) => position && isInside(position));
  if (nodes.length > 0) return nodes;
  throw new InputError(
    'The area binds: it holds no node of the road network.',
    'Check that it lies over the network, and that the nodes have positions.',
  );
}

function checkPlaced(sites: readonly Site[]): void {
  const unplaced = sites.filter(({ position }) => !position).map(({ id }) => `"${id}"`);
  if (unplaced.length === 0) return;
  throw new InputError(
    `There is no position for ${listed(unplaced, 4)}.`,
    'Give every candidate and weighted place a position, or name only nodes of the road network.',
  );
}

function alongLines(roads: RoadLines, brief: Brief, withCovariates: WithCovariates): Domain {
  if (brief.grid !== null) {
    throw new InputError(
      'On road lines a plan chooses among the stretches, and not among cells.',
      'Leave out the grid size.',
    );
  }
  const stretches = nodesWithin(stretchesOf(roads), brief.area);
  return {
    nodes: stretches.map(withCovariates),
    lengthsKm: stretches.map(({ lengthKm }) => lengthKm),
  };
}

export const isOnLines = (domain: Domain): boolean => 'lengthsKm' in domain;

/** A network of edges is planned on its nodes, unless the brief names sites off the roads. */
export function domainOf(network: Network, brief: Brief, withCovariates: WithCovariates): Domain {
  const roads = linesOf(network);
  if (roads) return alongLines(roads, brief, withCovariates);
  const candidates = brief.retire === null ? (brief.candidates ?? []) : [];
  const staysOnRoads = brief.grid === null && candidates.every((site) => isOnRoads(network, site));
  if (network.roads && staysOnRoads)
    return { nodes: nodesWithin([...network.sensors, ...network.places], brief.area) };
  const listedSites = [...candidates, ...(brief.weights ?? [])];
  checkPlaced(listedSites);
  if (positionsOf(network.sensors).length === 0) {
    throw new InputError(
      'No sensor has a position, so sites off the road network cannot be judged.',
      'Give a station table (--stations), or choose among the nodes.',
    );
  }
  const area = brief.area ?? surroundingsOf(positionsOf([...network.sensors, ...listedSites]));
  return { area, withCovariates };
}
