import type { Position, RoadSpot, Site } from '../../../src-shared/domain/geography.ts';
import { indices, sum } from '../../numerics/statistics.ts';
import { oncePer } from '../../system/once-per.ts';
import { attributesOn } from './attributes.ts';
import { measured, type RoadLines } from './lines.ts';
import { type Link, lengthKmOf, roadGraphOf } from './links.ts';

/** A short part of a road in one direction, or in both. Its middle stands for it. */
export interface Stretch extends Site {
  readonly position: Position;
  readonly road: RoadSpot;
  readonly lengthKm: number;
}

const LONGEST_KM = 0.25;
/** Stretches are longer where the roads' length alone would make more than these. */
const MOST_BY_LENGTH = 100_000;

function waysOf({ lines, byDirection }: RoadLines, { line }: Link): RoadSpot['way'][] {
  return lines[line].isOneWay ? [1] : byDirection ? [1, -1] : [0];
}

/** For each link, the number of equal parts that it is cut into. */
function partsOf(roads: RoadLines): number[] {
  const { links } = roadGraphOf(roads.lines);
  const longestKm = Math.max(LONGEST_KM, sum(links.map(lengthKmOf)) / MOST_BY_LENGTH);
  return links.map((link) => Math.ceil(lengthKmOf(link) / longestKm));
}

export function stretchCount(roads: RoadLines): number {
  const { links } = roadGraphOf(roads.lines);
  return sum(partsOf(roads).map((parts, link) => parts * waysOf(roads, links[link]).length));
}

function cut(roads: RoadLines): Stretch[] {
  const [{ lines }, { links }] = [roads, roadGraphOf(roads.lines)];
  const cutSoFar = new Map<string, number>();
  return partsOf(roads).flatMap((parts, at) => {
    const { line, startKm } = links[at];
    const lengthKm = lengthKmOf(links[at]) / parts;
    return indices(parts).flatMap((part) => {
      const km = startKm + (part + 0.5) * lengthKm;
      const { lat, lon } = measured(lines)[line].positionAt(km);
      const position = { lat: Number(lat.toFixed(7)), lon: Number(lon.toFixed(7)) };
      const number = (cutSoFar.get(lines[line].id) ?? 0) + 1;
      const id = `${lines[line].id}#${number}`;
      cutSoFar.set(lines[line].id, number);
      return waysOf(roads, links[at]).map((way) => {
        const road = { line, km, way };
        const attributes = attributesOn(lines, road);
        return { id: way < 0 ? `${id}r` : id, position, road, attributes, lengthKm };
      });
    });
  });
}

/** Its id is its line's, its number along that, and "r" if it runs against the line. */
export const stretchesOf: (roads: RoadLines) => readonly Stretch[] = oncePer(cut);

const stretchesById = oncePer(
  (roads: RoadLines) => new Map(stretchesOf(roads).map((each) => [each.id, each])),
);

export const stretchWithId = (roads: RoadLines, id: string): Stretch | undefined =>
  id.includes('#') ? stretchesById(roads).get(id) : undefined;

/** In the direction of travel. */
export function pathOf({ lines }: RoadLines, { road, lengthKm }: Stretch): Position[] {
  const path = measured(lines)[road.line].pathBetween(
    road.km - lengthKm / 2,
    road.km + lengthKm / 2,
  );
  return road.way < 0 ? path.reverse() : path;
}
