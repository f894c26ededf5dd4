import type { FaultLocation } from '../../../src-shared/domain/errors.ts';
import type { DateOrder } from '../../../src-shared/domain/import-settings.ts';
import { PagedArray } from '../paged-array.ts';
import { dayMsOf, fullYear, type Stamp } from './stamp.ts';

/** The three numbers of a date whose order is not yet known, as one number. */
export type LooseDate = number;

export const packed = ([first, second, third]: Stamp['date']): LooseDate =>
  (first * 100 + second) * 10_000 + third;

export function partsOf(date: LooseDate): Stamp['date'] {
  return [Math.floor(date / 1e6), Math.floor(date / 1e4) % 100, date % 1e4];
}

export function looseDayMs(date: LooseDate, order: DateOrder): number {
  const parts = partsOf(date);
  const [year, month, day] = [...'ymd'].map((letter) => parts[order.indexOf(letter)]);
  return dayMsOf(fullYear(year), month, day);
}

/** The times that rows refer to, kept as written until all of them have been seen. */
export class StampList {
  /** Each loose date, with the first stamp that has it. */
  readonly looseDates = new Map<LooseDate, number>();
  /** Since 1970 on the stamp's own clock, or since midnight for a loose date. */
  readonly #wallsMs = new PagedArray(Float64Array);
  readonly #looseDates = new PagedArray(Uint32Array);
  readonly #offsets = new PagedArray(Float32Array);
  readonly #lines = new PagedArray(Uint32Array);
  readonly #files: { readonly file: string; readonly firstStamp: number }[] = [];

  get length(): number {
    return this.#wallsMs.length;
  }

  /** Returns the stamp's index, or −1 if its date is in no calendar. */
  add(stamp: Stamp, file: string, line: number): number {
    const index = this.length;
    const loose = stamp.isLoose ? packed(stamp.date) : 0;
    const dayMs = loose ? 0 : dayMsOf(...stamp.date);
    if (Number.isNaN(dayMs)) return -1;
    if (loose && !this.looseDates.has(loose)) {
      if ((['dmy', 'mdy', 'ymd'] as const).every((order) => Number.isNaN(looseDayMs(loose, order))))
        return -1;
      this.looseDates.set(loose, index);
    }
    if (this.#files.at(-1)?.file !== file) this.#files.push({ file, firstStamp: index });
    this.#wallsMs.push(dayMs + stamp.clockMs);
    this.#looseDates.push(loose);
    this.#offsets.push(stamp.offsetMinutes);
    this.#lines.push(line);
    return index;
  }

  /** What each stamp's own clock showed. */
  wallsMs(order: DateOrder): Float64Array {
    const days = new Map(
      [...this.looseDates.keys()].map((date) => [date, looseDayMs(date, order)]),
    );
    return Float64Array.from(
      { length: this.length },
      (_, index) => this.#wallsMs.get(index) + (days.get(this.#looseDates.get(index)) ?? 0),
    );
  }

  offsetMinutes(index: number): number {
    return this.#offsets.get(index);
  }

  location(index: number): FaultLocation {
    const { file } =
      this.#files.findLast(({ firstStamp }) => firstStamp <= index) ?? this.#files[0];
    return { file, line: this.#lines.get(index) };
  }
}
