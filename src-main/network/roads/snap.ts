import type { Position, RoadSpot, Site } from '../../../src-shared/domain/geography.ts';
import { bearingsOf, directionColumnOf } from './directions.ts';
import { agreement, measured, type RoadLine, type RoadLines } from './lines.ts';
import { type NearbyRoad, roadsNear } from './nearby.ts';

/** A site that is farther from every line is off the roads. */
export const SNAP_REACH_KM = 0.3;
/** A compass point names a road's general course, so only beyond this cosine is it with or against a line. */
export const CLEAR_AGREEMENT = 0.35;
/** A line counts as so much farther away where it runs across a site's direction, and against it. */
const [ACROSS_KM, AGAINST_KM] = [0.04, 0.2];
/** The widest central reservation. */
const CARRIAGEWAYS_APART_KM = 0.15;
const OPPOSITE = -0.7;

function cheapest<Option>(
  options: readonly Option[],
  costOf: (option: Option) => number,
): Option | undefined {
  return options.length > 0
    ? options.reduce((best, option) => (costOf(option) < costOf(best) ? option : best))
    : undefined;
}

/** The nearest road that suits a direction of travel, which may be NaN. */
export function spotNear(
  { lines, byDirection }: RoadLines,
  position: Position,
  wanted: number,
): RoadSpot | undefined {
  const fitOf = ({ line, bearing }: NearbyRoad): number =>
    lines[line].isOneWay ? agreement(bearing, wanted) : Math.abs(agreement(bearing, wanted));
  const found = cheapest(roadsNear(lines, position, SNAP_REACH_KM), (road) => {
    const fit = fitOf(road);
    return (
      road.awayKm + (fit < -CLEAR_AGREEMENT ? AGAINST_KM : fit < CLEAR_AGREEMENT ? ACROSS_KM : 0)
    );
  });
  if (!found) return undefined;
  const { line, km, bearing } = found;
  if (lines[line].isOneWay) return { line, km, way: 1 };
  if (!byDirection || Number.isNaN(wanted)) return { line, km, way: 0 };
  return { line, km, way: agreement(bearing, wanted) < 0 ? -1 : 1 };
}

export const positionOn = (lines: readonly RoadLine[], { line, km }: RoadSpot): Position =>
  measured(lines)[line].positionAt(km);

/** The direction of travel. For both directions, that in which the line is drawn. */
export const bearingOn = (lines: readonly RoadLine[], { line, km, way }: RoadSpot): number =>
  measured(lines)[line].bearingAt(km) + (way < 0 ? 180 : 0);

/** The other direction of a two-way street, or the one-way line alongside that runs the other way. */
export function otherCarriageway(lines: readonly RoadLine[], spot: RoadSpot): RoadSpot | undefined {
  if (spot.way === 0) return undefined;
  if (!lines[spot.line].isOneWay) return { ...spot, way: spot.way > 0 ? -1 : 1 };
  const own = bearingOn(lines, spot);
  const opposite = roadsNear(lines, positionOn(lines, spot), CARRIAGEWAYS_APART_KM).filter(
    ({ line, bearing }) => lines[line].isOneWay && agreement(bearing, own) < OPPOSITE,
  );
  // A slip road or another street may lie nearer than the carriageway of the same name and class.
  const found = cheapest(opposite, ({ line, awayKm }) => {
    const unlike = (['name', 'roadClass'] as const).filter(
      (key) => lines[line][key] !== lines[spot.line][key],
    );
    return awayKm + CARRIAGEWAYS_APART_KM * unlike.length;
  });
  return found && { line: found.line, km: found.km, way: 1 };
}

/** Each site on its road, whatever road it had. Those with the ids of `moved` take the other carriageway. */
export function snapped<Place extends Site>(
  roads: RoadLines,
  sites: readonly Place[],
  moved: ReadonlySet<string> = new Set(),
): Place[] {
  const bearings = bearingsOf(sites, directionColumnOf(sites, roads.directionColumn));
  return sites.map((site, at) => {
    const nearest = site.position ? spotNear(roads, site.position, bearings[at]) : undefined;
    const other = nearest && moved.has(site.id) && otherCarriageway(roads.lines, nearest);
    return { ...site, road: other ? { ...other, isMoved: true } : nearest };
  });
}
