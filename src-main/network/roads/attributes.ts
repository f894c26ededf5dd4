import type { RoadSpot, Site } from '../../../src-shared/domain/geography.ts';
import { attributeOf, levelKey } from '../covariates.ts';
import type { Network } from '../network.ts';
import { boundText } from './directions.ts';
import type { RoadLine } from './lines.ts';
import { linesOf } from './on-roads.ts';
import { bearingOn } from './snap.ts';

/** The covariates that a road gives. The lanes are those that the spot covers. */
export function attributesOn(
  lines: readonly RoadLine[],
  { line, way }: RoadSpot,
): NonNullable<Site['attributes']> {
  const { roadClass, lanes, isOneWay } = lines[line];
  return {
    ...(roadClass !== undefined && { road_class: roadClass }),
    ...(lanes !== undefined && { lanes: isOneWay || way === 0 ? lanes : Math.max(1, lanes / 2) }),
  };
}

/** The covariates that every stretch has, as `levelKey` spells them. */
export function roadColumnsOf(network: Network): string[] {
  const lines = linesOf(network)?.lines;
  return Object.keys(lines ? attributesOn(lines, { line: 0, km: 0, way: 1 }) : {}).map(levelKey);
}

/** A site's own columns count before its road's. */
export function withRoadAttributes<Place extends Site>(
  lines: readonly RoadLine[],
  site: Place,
): Place {
  const lacking = Object.entries(site.road ? attributesOn(lines, site.road) : {}).filter(
    ([name]) => attributeOf(site, name) === undefined,
  );
  if (lacking.length === 0) return site;
  return { ...site, attributes: { ...site.attributes, ...Object.fromEntries(lacking) } };
}

export const directionOn = (lines: readonly RoadLine[], spot: RoadSpot): string =>
  spot.way === 0 ? 'both directions' : boundText(bearingOn(lines, spot));

/** "High Street, northbound". */
export function streetOn(lines: readonly RoadLine[], spot: RoadSpot): string {
  return `${lines[spot.line].name ?? 'Unnamed road'}, ${directionOn(lines, spot)}`;
}

export function streetAt(network: Network, { road }: Site): string | undefined {
  const roads = linesOf(network);
  return roads && road ? streetOn(roads.lines, road) : undefined;
}
