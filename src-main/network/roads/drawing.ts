import type { Position } from '../../../src-shared/domain/geography.ts';
import type { RoadDrawing } from '../../../src-shared/domain/roads.ts';
import type { Network } from '../network.ts';
import { unwrapLongitude } from '../sphere.ts';
import { streetAt } from './attributes.ts';
import { drawnStretches } from './drawn.ts';
import { linesOf } from './on-roads.ts';
import { drivingSide } from './sides.ts';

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
