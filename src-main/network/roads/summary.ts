import type { Site } from '../../../src-shared/domain/geography.ts';
import type { RoadSummary, Snap } from '../../../src-shared/domain/roads.ts';
import { sum } from '../../numerics/statistics.ts';
import { greatCircleKm } from '../sphere.ts';
import { streetOn } from './attributes.ts';
import type { RoadLines } from './lines.ts';
import { lengthKmOf, pieceAt, roadGraphOf } from './links.ts';
import { bearingOn, otherCarriageway, positionOn } from './snap.ts';
import { stretchCount } from './stretches.ts';

/** More than a wide road and a poor fix together. */
const FAR_METRES = 50;

export function piecesWith({ lines }: RoadLines, sites: readonly Site[]): Set<number> {
  return new Set(sites.flatMap(({ road }) => (road ? pieceAt(roadGraphOf(lines), road) : [])));
}

export function classesWith({ lines }: RoadLines, sites: readonly Site[]): Set<string | undefined> {
  return new Set(sites.flatMap(({ road }) => (road ? [lines[road.line].roadClass] : [])));
}

export function roadSummaryOf(roads: RoadLines, sensors: readonly Site[]): RoadSummary {
  const { links, pieceOf, pieces } = roadGraphOf(roads.lines);
  const [joined, lengthKm] = [piecesWith(roads, sensors), sum(links.map(lengthKmOf))];
  const unjoined = links.filter(({ from }) => !joined.has(pieceOf[from]));
  return {
    lines: roads.lines.length,
    oneWayLines: roads.lines.filter(({ isOneWay }) => isOneWay).length,
    stretches: stretchCount(roads),
    lengthKm,
    pieces,
    piecesWithSensors: joined.size,
    unjoinedShare: sum(unjoined.map(lengthKmOf)) / lengthKm,
  };
}

/** Null for a site off the roads. */
export function snapOf({ lines }: RoadLines, { position, road }: Site): Snap | null {
  if (!position || !road) return null;
  const onRoad = positionOn(lines, road);
  const metres = Math.round(1000 * greatCircleKm(position, onRoad));
  return {
    position: onRoad,
    metres,
    isFar: metres > FAR_METRES && !road.isMoved,
    bearing: road.way === 0 ? null : Math.round(bearingOn(lines, road) + 360) % 360,
    line: lines[road.line].id,
    street: streetOn(lines, road),
    isMoved: road.isMoved ?? false,
    canMove: road.isMoved ?? otherCarriageway(lines, road) !== undefined,
  };
}
