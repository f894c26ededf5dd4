import Flatbush from 'flatbush';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { oncePer } from '../../system/once-per.ts';
import { flatDisplaced, flatOffsetKm, unwrapLongitude } from '../sphere.ts';
import { bearingOf, cornerOf, measured, type RoadLine } from './lines.ts';

/** The point of one straight segment of a line that is nearest to some position. */
export interface NearbyRoad {
  readonly line: number;
  readonly km: number;
  readonly awayKm: number;
  /** In the direction in which the line is drawn. */
  readonly bearing: number;
}

/** Longitudes are taken near that of the first corner, so that 180° is no seam. */
const indexOf = oncePer((lines: readonly RoadLine[]) => {
  const count = lines.reduce((total, { corners }) => total + corners.length / 2 - 1, 0);
  const [boxes, segments] = [new Flatbush(count), new Uint32Array(2 * count)];
  const [nearLon] = lines[0].corners;
  lines.forEach(({ corners }, line) => {
    for (let at = 0; at + 2 < corners.length; at += 2) {
      const [x, toX] = [corners[at], corners[at + 2]].map((lon) => unwrapLongitude(lon, nearLon));
      const [y, toY] = [corners[at + 1], corners[at + 3]];
      const box = boxes.add(Math.min(x, toX), Math.min(y, toY), Math.max(x, toX), Math.max(y, toY));
      segments.set([line, at / 2], 2 * box);
    }
  });
  boxes.finish();
  return { boxes, segments, nearLon };
});

/** In the order of the lines. */
export function roadsNear(
  lines: readonly RoadLine[],
  position: Position,
  mostKm: number,
): NearbyRoad[] {
  const [{ boxes, segments, nearLon }, all] = [indexOf(lines), measured(lines)];
  const reach = flatDisplaced({ ...position, lon: 0 }, mostKm, mostKm);
  const [x, y] = [unwrapLongitude(position.lon, nearLon), position.lat];
  const [width, height] = [Math.abs(reach.lon), reach.lat - y];
  const found = boxes.search(x - width, y - height, x + width, y + height);
  return found
    .sort((a, b) => a - b)
    .flatMap((box) => {
      const [line, corner] = [segments[2 * box], segments[2 * box + 1]];
      const [fromX, fromY] = flatOffsetKm(position, cornerOf(lines[line], corner));
      const [toX, toY] = flatOffsetKm(position, cornerOf(lines[line], corner + 1));
      const [east, north] = [toX - fromX, toY - fromY];
      const along = -(fromX * east + fromY * north) / (east * east + north * north) || 0;
      const share = Math.min(1, Math.max(0, along));
      const awayKm = Math.hypot(fromX + share * east, fromY + share * north);
      const { kms } = all[line];
      const km = kms[corner] + share * (kms[corner + 1] - kms[corner]);
      return awayKm <= mostKm ? { line, km, awayKm, bearing: bearingOf(east, north) } : [];
    });
}
