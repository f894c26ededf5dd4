import { FixedOffsetZone, IANAZone, type Zone } from 'luxon';
import { quoted, SettingNeeded } from '../faults.ts';
import { DAY_MS, MINUTE_MS, parseOffset } from './stamp.ts';

function zoneNamed(name: string): Zone {
  const offset = /^(cet|eet|wet)$/i.test(name) ? null : parseOffset(name);
  if (offset !== null && Number.isFinite(offset)) return FixedOffsetZone.instance(offset);
  if (offset === null && IANAZone.isValidZone(name)) {
    return IANAZone.create(
      new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone,
    );
  }
  throw new SettingNeeded(
    `${quoted(name)} does not name one time zone.`,
    'Give --timezone a name such as Europe/Madrid or America/New_York, or an offset such as UTC+1.',
    { setting: 'timezone' },
  );
}

/** Converts between instants and a zone's wall clock. Luxon is slow, so each day is asked once. */
export class WallClock {
  readonly name: string;
  readonly #zone: Zone;
  readonly #offsetsByDay = new Map<number, number>();

  constructor(name: string = 'UTC') {
    this.#zone = zoneNamed(name);
    const isAlias =
      this.#zone.type === 'iana' && this.#zone.name.toLowerCase() !== name.toLowerCase();
    this.name = isAlias ? name : this.#zone.name;
  }

  wallOf(instantMs: number): number {
    const day = Math.floor(instantMs / DAY_MS);
    const offsetMs = this.#offsetOn(day);
    const isSteady = offsetMs === this.#offsetOn(day + 1);
    return instantMs + (isSteady ? offsetMs : Math.round(this.#zone.offset(instantMs) * MINUTE_MS));
  }

  /** Two instants when the clocks went back, and none when they skipped this time. */
  instantsOf(wallMs: number): number[] {
    const day = Math.floor(wallMs / DAY_MS);
    const [before, after] = [this.#offsetOn(day - 1), this.#offsetOn(day + 2)];
    if (before === after) return [wallMs - before];
    return [wallMs - before, wallMs - after].filter((instant) => this.wallOf(instant) === wallMs);
  }

  /** The first instant at which the clock showed this time or a later one. */
  instantOf(wallMs: number): number {
    return this.instantsOf(wallMs)[0] ?? wallMs - this.#offsetOn(Math.floor(wallMs / DAY_MS) - 1);
  }

  #offsetOn(day: number): number {
    let offsetMs = this.#offsetsByDay.get(day);
    if (offsetMs === undefined) {
      offsetMs = Math.round(this.#zone.offset(day * DAY_MS) * MINUTE_MS);
      this.#offsetsByDay.set(day, offsetMs);
    }
    return offsetMs;
  }
}
