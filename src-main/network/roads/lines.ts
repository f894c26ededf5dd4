import type { Position } from '../../../src-shared/domain/geography.ts';
import { oncePer } from '../../system/once-per.ts';
import { flatOffsetKm, greatCircleKm, unwrapLongitude } from '../sphere.ts';

export interface RoadLine {
  /** That of its feature, which other lines may share. */
  readonly id: string;
  /** corner × [lon, lat]. Traffic on a one-way line runs from the first to the last. */
  readonly corners: readonly number[];
  readonly isOneWay: boolean;
  readonly name?: string;
  readonly roadClass?: string;
  /** Of both directions together. */
  readonly lanes?: number;
}

/** Roads as a map draws them. Lines join wherever they share a corner. */
export interface RoadLines {
  readonly kind: 'lines';
  readonly lines: readonly RoadLine[];
  /** Whether sensors tell the directions of two-way streets apart. If not, each is estimated as one. */
  readonly byDirection: boolean;
  /** The sites' column of directions, where the user named it. */
  readonly directionColumn?: string;
}

export const cornerOf = ({ corners }: RoadLine, corner: number): Position => ({
  lon: corners[2 * corner],
  lat: corners[2 * corner + 1],
});

/** Degrees clockwise from north. */
export const bearingOf = (east: number, north: number): number =>
  (Math.atan2(east, north) * 180) / Math.PI;

export const bearingBetween = (from: Position, to: Position): number =>
  bearingOf(...flatOffsetKm(from, to));

/** 1 where two bearings agree, 0 where they cross, and −1 where they are opposite. */
export const agreement = (a: number, b: number): number => Math.cos(((a - b) * Math.PI) / 180);

/** The last index at which an ascending list is no more than a value, or 0. */
export function lastUpTo(count: number, valueAt: (index: number) => number, most: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (valueAt(middle) <= most) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A line whose points are found by their distance from its first corner. */
export class MeasuredLine {
  readonly line: RoadLine;
  /** At each corner. */
  readonly kms: number[] = [0];

  constructor(line: RoadLine) {
    this.line = line;
    for (let corner = 1; corner < line.corners.length / 2; corner++) {
      const km = greatCircleKm(cornerOf(line, corner - 1), cornerOf(line, corner));
      this.kms.push(this.kms[corner - 1] + km);
    }
  }

  #segmentAt(km: number): number {
    return lastUpTo(this.kms.length - 1, (corner) => this.kms[corner], km);
  }

  positionAt(km: number): Position {
    const segment = this.#segmentAt(km);
    const [from, to] = [cornerOf(this.line, segment), cornerOf(this.line, segment + 1)];
    const share = (km - this.kms[segment]) / (this.kms[segment + 1] - this.kms[segment]) || 0;
    const lon = from.lon + share * (unwrapLongitude(to.lon, from.lon) - from.lon);
    return { lat: from.lat + share * (to.lat - from.lat), lon: unwrapLongitude(lon, 0) };
  }

  /** In the direction in which the line is drawn. */
  bearingAt(km: number): number {
    const segment = this.#segmentAt(km);
    return bearingBetween(cornerOf(this.line, segment), cornerOf(this.line, segment + 1));
  }

  pathBetween(startKm: number, endKm: number): Position[] {
    const path = [this.positionAt(startKm)];
    for (let corner = this.#segmentAt(startKm) + 1; this.kms[corner] < endKm; corner++)
      path.push(cornerOf(this.line, corner));
    return [...path, this.positionAt(endKm)];
  }
}

export const measured: (lines: readonly RoadLine[]) => readonly MeasuredLine[] = oncePer((lines) =>
  lines.map((line) => new MeasuredLine(line)),
);
