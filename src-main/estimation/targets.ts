import { InputError } from '../../src-shared/domain/errors.ts';
import type { Area, Site } from '../../src-shared/domain/geography.ts';
import type { Extent, Grid } from '../../src-shared/domain/raster.ts';
import { counted, distanceText, listed } from '../../src-shared/presentation/words.ts';
import { separateParts } from '../network/area.ts';
import { asItIs, type WithCovariates } from '../network/covariates.ts';
import { idMatcher } from '../network/ids.ts';
import {
  cellMetresFor,
  cellSite,
  cellsWithin,
  extentAround,
  extentOfArea,
  gridOver,
} from '../network/grid.ts';
import type { Network } from '../network/network.ts';
import { drawnStretches } from '../network/roads/drawn.ts';
import { onLines } from '../network/roads/listed.ts';
import { edgesOf, isOnRoads, linesOf } from '../network/roads/on-roads.ts';
import { SNAP_REACH_KM } from '../network/roads/snap.ts';
import { greatCircleKm, positionsOf } from '../network/sphere.ts';
import { type PointOrArea, pointsIn } from '../uncertainty/areas.ts';

/** Places to estimate. A large grid's sites are made a block at a time. */
export interface Targets {
  readonly count: number;
  sites(start: number, end: number): PointOrArea[];
  /** The most points that one of them has, where some are areas. */
  readonly pointsEach?: number;
  readonly warnings: readonly string[];
}

export interface GridTargets extends Targets {
  readonly grid: Grid;
  readonly cellMetres: number;
  /** The cell of each target. */
  readonly cells: readonly number[];
}

/** Two sites that share an id but lie farther apart than this are not one place. */
const SAME_PLACE_KM = 0.5;
/** Covariates change within metres, and two lists may both count from 1. */
const SAME_SPOT_KM = 0.001;

const idsOf = (sites: readonly Site[]): string => listed(sites.map((site) => site.id));

/** A target that names one of the network's sites takes what it lacks from that site. */
function completed(network: Network, targets: readonly PointOrArea[]): PointOrArea[] {
  const known = new Map([...network.places, ...network.sensors].map((site) => [site.id, site]));
  const knownId = idMatcher([...known.keys()]);
  return targets.map((target) => {
    const site = known.get(target.position ? target.id : (knownId(target.id) ?? target.id));
    if (!site || target.points) return target;
    const { position } = target;
    if (!position || !site.position || greatCircleKm(position, site.position) <= SAME_PLACE_KM) {
      const isOnTheSpot =
        !position || !site.position || greatCircleKm(position, site.position) <= SAME_SPOT_KM;
      const attributes = { ...(isOnTheSpot && site.attributes), ...target.attributes };
      return { ...site, ...target, attributes, id: site.id, position: position ?? site.position };
    }
    if (!edgesOf(network)) return target;
    throw new InputError(
      `Target ${target.id} has the id of a site on the road graph, but lies somewhere else.`,
      'Give it another id, or leave out its position to mean that site.',
    );
  });
}

/** Refuses targets that nothing ties to the sensors. */
export function listedTargets(
  network: Network,
  given: readonly PointOrArea[],
  file?: string,
): Targets {
  const sites = onLines(network, completed(network, given)).map((site) =>
    site.points ? { ...site, points: onLines(network, site.points) } : site,
  );
  const offRoads = sites.filter((site) => !isOnRoads(network, site));
  const hasMap = positionsOf(network.sensors).length > 0;
  const lost = offRoads.filter((site) => !hasMap || !site.position);
  if (lost.length > 0) {
    const [lack, remedy] = !hasMap
      ? ['edges, since the sensors have road links and no positions', 'Add edges to the edge list']
      : edgesOf(network)
        ? ['edges or a position', 'Add edges to the edge list, or latitude and longitude']
        : ['a position', 'Add latitude and longitude'];
    throw new InputError(
      `${counted(lost.length, 'target needs', 'targets need')} ${lack}: ${idsOf(lost)}.`,
      `${remedy} for each.`,
      file === undefined ? undefined : { file },
    );
  }
  const [lack, advice] = linesOf(network)
    ? [`no road within ${distanceText(SNAP_REACH_KM)}`, '']
    : ['no edges', ' Add edges to follow the roads.'];
  const warning = `${counted(offRoads.length, 'target has', 'targets have')} ${lack}, so straight-line distance stands in for the roads: ${idsOf(offRoads)}.${advice}`;
  return {
    count: sites.length,
    pointsEach: sites.reduce((most, site) => Math.max(most, pointsIn(site).length), 1),
    sites: (start, end) => sites.slice(start, end),
    warnings: network.roads && offRoads.length > 0 ? [warning] : [],
  };
}

/** What a map covers: the area if there is one, else the surroundings of the sensors and of any lines. */
export function mapExtent(network: Network, area: Area | null): Extent {
  const positions = positionsOf(network.sensors);
  if (positions.length === 0) {
    throw new InputError(
      'The sensors have road links and no positions, so there is no map to fill.',
      'Give their positions in a stations file, or list targets that have edges.',
    );
  }
  if (area?.length) return extentOfArea(area);
  const stretches = linesOf(network) ? drawnStretches(network) : [];
  return extentAround([...positions, ...stretches.map(({ site }) => site.position)]);
}

export function barrierNotes(area: Area | null): string[] {
  const parts = separateParts(area ?? []);
  const note = `The area has ${parts} separate parts, and estimates cross between them as if nothing lay in the way. Where a barrier such as a spit or a ridge parts them, map each from its own sensors.`;
  return parts > 1 ? [note] : [];
}

export function gridTargets(
  network: Network,
  cellMetres: number,
  area: Area | null,
  withCovariates: WithCovariates = asItIs,
): GridTargets {
  if (linesOf(network)) {
    throw new InputError(
      'These data follow road lines, and have no value in the cells between them.',
      'Leave out --grid to estimate every stretch of road.',
    );
  }
  const grid = gridOver(mapExtent(network, area), cellMetres);
  const cells = cellsWithin(grid, area?.length ? area : null);
  if (cells.length === 0) {
    throw new InputError(
      `No cell of ${cellMetres} m has its centre inside the area.`,
      'Use smaller cells or a larger area.',
    );
  }
  return {
    grid,
    cellMetres,
    cells,
    count: cells.length,
    sites: (start, end) =>
      cells.slice(start, end).map((cell) => withCovariates(cellSite(grid, cell))),
    warnings: [
      ...(network.roads
        ? ['Grid cells have no edges, so straight-line distance stands in for the roads.']
        : []),
      ...barrierNotes(area),
    ],
  };
}

/** The finest grid of no more than so many cells. */
export function gridOfAtMost(
  network: Network,
  cells: number,
  area: Area | null,
  withCovariates?: WithCovariates,
): GridTargets {
  return gridTargets(network, cellMetresFor(mapExtent(network, area), cells), area, withCovariates);
}
