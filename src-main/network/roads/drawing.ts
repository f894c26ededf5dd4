import type { Position } from '../../../src-shared/domain/geography.ts';
import type { RoadDrawing } from '../../../src-shared/domain/roads.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Network } from '../network.ts';
import { spreadOver } from '../sample.ts';
import { unwrapLongitude } from '../sphere.ts';
import { streetAt } from './attributes.ts';
import { drawnStretches } from './drawn.ts';
import { agreement, bearingBetween, type RoadLines } from './lines.ts';
import { linesOf } from './on-roads.ts';
import { bearingOn, otherCarriageway, positionOn } from './snap.ts';
import { stretchesOf } from './stretches.ts';

const SAMPLED_STRETCHES = 200;

/** −1 where dual carriageways show that traffic keeps to the left, else 1. */
export function drivingSide(roads: RoadLines): 1 | -1 {
  const { lines } = roads;
  const oneWay = stretchesOf(roads).filter(({ road }) => lines[road.line].isOneWay);
  const toTheRight = spreadOver(oneWay, SAMPLED_STRETCHES).map(({ position, road }) => {
    const other = otherCarriageway(lines, road);
    const across = other && bearingBetween(position, positionOn(lines, other));
    return across === undefined ? 0 : agreement(across, bearingOn(lines, road) + 90);
  });
  return sum(toTheRight) > Math.sqrt(toTheRight.length) ? -1 : 1;
}

/** Null where there is nothing to draw. */
export function roadDrawingOf(network: Network): RoadDrawing | null {
  const [drawn, roads] = [drawnStretches(network), linesOf(network)];
  if (drawn.length === 0) return null;
  const [origin, side] = [drawn[0].site.position, roads ? drivingSide(roads) : 1];
  const offsetOf = ({ lat, lon }: Position): number[] => [
    unwrapLongitude(lon, origin.lon) - origin.lon,
    lat - origin.lat,
  ];
  const [corners, starts, stretches, sides]: number[][] = [[], [0], [], []];
  drawn.forEach(({ site, paths }, stretch) => {
    for (const path of paths()) {
      for (const corner of path) corners.push(...offsetOf(corner));
      starts.push(corners.length / 2);
      stretches.push(stretch);
      sides.push(site.road?.way === 0 ? 0 : side);
    }
  });
  return {
    origin,
    corners: Float32Array.from(corners),
    starts: Float32Array.from(starts),
    stretches: Float32Array.from(stretches),
    sides: Float32Array.from(sides),
    ids: drawn.map(({ site }) => site.id),
    names: drawn.map(({ site }) => streetAt(network, site) ?? site.name ?? ''),
    middles: Float32Array.from(drawn.flatMap(({ site }) => offsetOf(site.position))),
  };
}
