import { PagedArray } from '../paged-array.ts';
import { numbersOf, type Coordinates } from '../places/coordinates.ts';

const NO_FIX = [NaN, NaN] as const;

interface LatestFix {
  north: number;
  east: number;
  /** The first that was written, whose numbers need not be parsed again. */
  readonly first: Coordinates;
  readonly firstNumbers: readonly [number, number];
}

/**
 * The positions in the readings, as numbers in their files' systems. A fix is kept only where it
 * differs from its sensor's last, and holds from its record on, so a fixed sensor costs nothing.
 */
export class Fixes {
  readonly records = new PagedArray(Uint32Array);
  readonly sensors = new PagedArray(Uint32Array);
  /** NaN where the position is blank or unreadable. */
  readonly norths = new PagedArray(Float64Array);
  readonly easts = new PagedArray(Float64Array);
  /** The sensors that have been given more than one position. */
  readonly varying = new Set<number>();
  readonly #sources: { readonly firstFix: number; readonly like: Coordinates }[] = [];
  readonly #latest = new Map<number, LatestFix>();

  add(sensor: number, record: number, found: Coordinates | null): void {
    const latest = this.#latest.get(sensor) ?? (found && this.#begin(sensor, found));
    if (!latest) return;
    const { first, firstNumbers } = latest;
    const isFirst = found?.north === first.north && found.east === first.east;
    const [north, east] = isFirst ? firstNumbers : found ? numbersOf(found) : NO_FIX;
    if (Object.is(north, latest.north) && Object.is(east, latest.east)) return;
    if (found && (north !== firstNumbers[0] || east !== firstNumbers[1])) this.varying.add(sensor);
    const like = this.#sources.at(-1)?.like;
    if (found && (like?.at.file !== found.at.file || like.areDegrees !== found.areDegrees))
      this.#sources.push({ firstFix: this.records.length, like: structuredClone(found) });
    [latest.north, latest.east] = [north, east];
    this.records.push(record);
    this.sensors.push(sensor);
    this.norths.push(north);
    this.easts.push(east);
  }

  /** Coordinates of the same table, which say what system a fix is in. */
  sourceOf(fix: number): Coordinates {
    let [low, high] = [0, this.#sources.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#sources[middle].firstFix > fix) high = middle - 1;
      else low = middle;
    }
    return this.#sources[low].like;
  }

  #begin(sensor: number, found: Coordinates): LatestFix {
    const first = structuredClone(found);
    const latest = { north: NaN, east: NaN, first, firstNumbers: numbersOf(first) };
    this.#latest.set(sensor, latest);
    return latest;
  }
}
