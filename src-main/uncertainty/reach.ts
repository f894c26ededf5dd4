import type { Site } from '../../src-shared/domain/geography.ts';
import { spreadOver } from '../network/sample.ts';
import type { Network, RoadEdges } from '../network/network.ts';
import type { RoadLines } from '../network/roads/lines.ts';
import { pieceAt, roadGraphOf } from '../network/roads/links.ts';
import { isOnRoads } from '../network/roads/on-roads.ts';
import { classesWith, piecesWith } from '../network/roads/summary.ts';
import { distancesToRankKm, pointsOf, spacingsKm } from '../network/sphere.ts';
import { KdTree } from '../numerics/kd-tree.ts';
import { quantile } from '../numerics/statistics.ts';
import { oncePer } from '../system/once-per.ts';

const SPACINGS_IN_REACH = 1.5;
const SAMPLED_SENSORS = 200;

/** Whether the sensors vouch for a site on the roads, given whether it lies near one. */
type RoadTest = (site: Site, isNear: boolean) => boolean;

/** Some edge must lead to a sensor. */
function alongEdges({ edges }: RoadEdges, sensors: readonly Site[]): RoadTest {
  const links = Map.groupBy(
    edges.flatMap(({ from, to }) => [
      [from, to],
      [to, from],
    ]),
    ([from]) => from,
  );
  const joined = new Set(sensors.map(({ id }) => id));
  for (const id of joined) for (const [, other] of links.get(id) ?? []) joined.add(other);
  return ({ id }) => joined.has(id);
}

/** A motorway says little of a side street, however near. */
function alongLines(roads: RoadLines, sensors: readonly Site[]): RoadTest {
  const [pieces, classes] = [piecesWith(roads, sensors), classesWith(roads, sensors)];
  const graph = roadGraphOf(roads.lines);
  return ({ road }, isNear) =>
    isNear &&
    road !== undefined &&
    pieces.has(pieceAt(graph, road)) &&
    classes.has(roads.lines[road.line].roadClass);
}

/** A map asks again for each block of cells. */
const keptReachOf = oncePer(reachOf);

/**
 * The reach is somewhat more than the spacing in the network's sparser parts, where errors were
 * measured. Sensors on roads say little of the land between them, so there it is their usual spacing.
 */
function reachOf(network: Network): (targets: readonly Site[]) => Uint8Array {
  const { roads, sensors } = network;
  const placed = sensors.filter((sensor) => sensor.position);
  const tree = new KdTree(pointsOf(placed));
  const spacings = spacingsKm(tree, placed.length, spreadOver(placed, SAMPLED_SENSORS));
  const usualKm = quantile(spacings, 0.5);
  // The cap keeps a stray sensor of a small network from stretching the reach across an ocean.
  const reachKm = SPACINGS_IN_REACH * Math.min(quantile(spacings, 0.9), 4 * usualKm);
  const vouches =
    roads && (roads.kind === 'lines' ? alongLines(roads, sensors) : alongEdges(roads, sensors));
  const isReached = (site: Site, km: number): boolean =>
    vouches && isOnRoads(network, site)
      ? vouches(site, km <= reachKm)
      : km <= (roads ? usualKm : reachKm);
  return (targets) => {
    const awayKm = distancesToRankKm(tree, targets, 1);
    return new Uint8Array(targets.length).map((_, at) =>
      Number(!isReached(targets[at], awayKm[at])),
    );
  };
}

/** 1 for a target that is far from every sensor, or on roads of which no sensor tells. */
export function beyondReach(network: Network, targets: readonly Site[]): Uint8Array {
  return keptReachOf(network)(targets);
}
