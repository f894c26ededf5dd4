import type { FaultLocation } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { ImportContext } from '../context.ts';
import { withoutLeadingZeros } from '../../network/ids.ts';
import { checkCount } from '../limits.ts';
import { PagedArray } from '../paged-array.ts';
import type { Coordinates } from '../places/coordinates.ts';
import { StampList } from '../times/stamp-list.ts';
import { Fixes } from './fixes.ts';

const MOST_POSITIONS = 4;

export interface FoundSensor {
  readonly id: string;
  /** The file's name, where that is all that names the sensor. */
  readonly fileName?: string;
  /** Each different position that the readings give it, up to a few. */
  readonly coordinates: Coordinates[];
  /** Set where its position is all that names it. */
  isUnnamed?: true;
  /** What the other columns of a survey say of it. */
  facts?: Pick<Site, 'name' | 'attributes'>;
}

/**
 * The readings of every file, before the time axis is known. A record is one time and the values of
 * a group of sensors: a whole row of a wide table, or one reading of a long one. So a reading costs
 * 4 to 12 bytes, whatever the size of its text.
 */
export class Collected {
  readonly sensors: FoundSensor[] = [];
  readonly groups: (readonly number[])[] = [];
  readonly stamps = new StampList();
  readonly recordStamps = new PagedArray(Uint32Array);
  readonly #recordGroups = new PagedArray(Uint32Array);
  readonly values = new PagedArray(Float32Array);
  readonly fixes = new Fixes();
  readonly units = new Set<string>();
  readonly keptFlags = new Map<string, number>();
  /** Ids that were taken for another spelling of an earlier one. */
  readonly respelled: string[] = [];
  readonly #lastSeen = new Map<string, { sensor: number; file: string }>();
  readonly #sensorsById = new Map<string, number>();
  readonly #groupsByKey = new Map<string, number>();

  sensorOf(id: string, at: FaultLocation, fileName?: string): number {
    // A copy, since a slice of a file's text would keep that whole chunk alive.
    const own = structuredClone(id);
    const sensor =
      this.#sensorsById.get(own) ??
      this.#respelled(own, at.file) ??
      this.sensors.push({ id: own, fileName, coordinates: [] }) - 1;
    this.#sensorsById.set(own, sensor);
    this.#lastSeen.set(withoutLeadingZeros(own), { sensor, file: at.file });
    checkCount('sensors', this.sensors.length, at);
    return sensor;
  }

  /** "7" is the "007" of an earlier file, which a spreadsheet has saved. Within one file they are two. */
  #respelled(id: string, file: string): number | undefined {
    const earlier = this.#lastSeen.get(withoutLeadingZeros(id));
    if (!earlier || earlier.file === file) return undefined;
    const known = this.sensors[earlier.sensor];
    this.respelled.push(id);
    if (id.length > known.id.length) this.sensors[earlier.sensor] = { ...known, id };
    return earlier.sensor;
  }

  groupOf(sensors: readonly number[]): number {
    const key = sensors.join();
    const group = this.#groupsByKey.get(key) ?? this.groups.push(sensors) - 1;
    this.#groupsByKey.set(key, group);
    return group;
  }

  /** They hold for the sensor's records from the next one on. */
  addCoordinates(sensor: number, found: Coordinates | null): void {
    this.fixes.add(sensor, this.recordStamps.length, found);
    const known = this.sensors[sensor].coordinates;
    if (!found || known.length >= MOST_POSITIONS) return;
    const isNew = !known.some(({ north, east }) => north === found.north && east === found.east);
    if (isNew) known.push(structuredClone(found));
  }

  /** Visits each record with the index of its first value. */
  forEachRecord(
    visit: (stamp: number, group: number, firstValue: number, record: number) => void,
  ): void {
    for (let record = 0, firstValue = 0; record < this.recordStamps.length; record++) {
      const group = this.#recordGroups.get(record);
      visit(this.recordStamps.get(record), group, firstValue, record);
      firstValue += this.groups[group].length;
    }
  }

  /** The group's values must be pushed next. */
  addRecord(stamp: number, group: number): void {
    this.recordStamps.push(stamp);
    this.#recordGroups.push(group);
  }
}

/** What the tables of one import share while they are read. */
export interface Reading extends ImportContext {
  readonly collected: Collected;
  /** The index of each time that has been seen, by its text in the dialect of the latest table. */
  readonly remembered: { dialect: string; stamps: Map<string, number> };
  /** The last step of each group, in a series without times. */
  readonly rowCounts: number[];
}

export function newReading(collected: Collected, context: ImportContext): Reading {
  return { ...context, collected, remembered: { dialect: '', stamps: new Map() }, rowCounts: [] };
}
