import { isoTime } from '../../../src-shared/words.ts';
import { meetFault, type ImportContext } from '../context.ts';
import { SettingNeeded } from '../faults.ts';
import type { Collected } from '../readings/collected.ts';
import { dateOrderOf } from './date-order.ts';
import { periodOf } from './period.ts';
import { DAY_MS, MINUTE_MS, VAGUE_OFFSET } from './stamp.ts';
import type { WallClock } from './zone.ts';

/** For each stamp, when it was and what the local clock showed. NaN instants are left out. */
export interface Instants {
  readonly instantsMs: Float64Array;
  readonly wallsMs: Float64Array;
}

/** Calls `visit` with each record, and where its values begin. */
export function forEachRecord(
  { recordStamps, recordGroups, groups }: Collected,
  visit: (stamp: number, group: number, firstValue: number, record: number) => void,
): void {
  for (let record = 0, firstValue = 0; record < recordStamps.length; record++) {
    const group = recordGroups.get(record);
    visit(recordStamps.get(record), group, firstValue, record);
    firstValue += groups[group].length;
  }
}

/** A time that the clocks skipped is a fault, unless its row is only an empty place-holder. */
function refuseSkipped(
  collected: Collected,
  skipped: Set<number>,
  wallsMs: Float64Array,
  clock: WallClock,
  context: ImportContext,
): void {
  if (skipped.size === 0) return;
  forEachRecord(collected, (stamp, group, firstValue) => {
    if (
      !skipped.has(stamp) ||
      collected.groups[group].every((_, at) => Number.isNaN(collected.values.get(firstValue + at)))
    )
      return;
    meetFault(context, {
      kind: 'faultyRows',
      cause: `${isoTime(wallsMs[stamp]).slice(0, 16).replace('T', ' ')} does not exist in ${clock.name}, where the clocks went forward.`,
      remedy:
        'If the logger keeps standard time all year, give --timezone its offset, such as UTC-5. Otherwise correct the time',
      at: collected.stamps.location(stamp),
    });
  });
}

/**
 * In the hour that the clocks repeat, a sensor's reading belongs to the second pass once its time
 * has come before or has jumped back. Those records are pointed at the stamps after the last.
 */
function separatePasses(
  collected: Collected,
  twins: Map<number, number>,
  wallsMs: Float64Array,
  { findings }: ImportContext,
): void {
  if (twins.size === 0) return;
  const [lastWalls, directions] = [collected.groups.map(() => NaN), collected.groups.map(() => 0)];
  forEachRecord(collected, (stamp, group) => {
    directions[group] += Math.sign(wallsMs[stamp] - lastWalls[group]) || 0;
    lastWalls[group] = wallsMs[stamp];
  });
  const passes = new Map<string, { seen: Set<number>; lastMs: number; hasJumped: boolean }>();
  forEachRecord(collected, (stamp, group, _, record) => {
    const twin = twins.get(stamp);
    if (twin === undefined) return;
    const [wallMs, isNewestFirst] = [wallsMs[stamp], directions[group] < 0];
    const key = `${group} ${Math.round(wallMs / (30 * DAY_MS))}`;
    const pass = passes.get(key) ?? { seen: new Set(), lastMs: wallMs, hasJumped: false };
    pass.hasJumped ||= isNewestFirst ? wallMs > pass.lastMs : wallMs < pass.lastMs;
    if ((pass.hasJumped || pass.seen.has(wallMs)) !== isNewestFirst) {
      collected.recordStamps.set(record, twin);
      findings.count('clockChange', 1, collected.stamps.location(stamp));
    }
    pass.seen.add(wallMs);
    passes.set(key, { ...pass, lastMs: wallMs });
  });
}

export function instantsOf(
  collected: Collected,
  clock: WallClock,
  context: ImportContext,
): Instants {
  const { stamps } = collected;
  const { settings } = context;
  const written = stamps.wallsMs(dateOrderOf(stamps, context));
  const later: [instantMs: number, wallMs: number][] = [];
  const [twins, skipped] = [new Map<number, number>(), new Set<number>()];
  // The hour that ends at 02:00 ends on the clock that it began on.
  const nudgeMs = settings.stamps === 'end' ? 1 : 0;
  const instants = written.map((wallMs, stamp) => {
    const offsetMinutes = stamps.offsetMinutes(stamp);
    if (offsetMinutes === VAGUE_OFFSET && settings.timezone === undefined) {
      throw new SettingNeeded(
        'The abbreviation after this time stands for several zones.',
        'Name the zone with --timezone, as in America/Chicago.',
        { setting: 'timezone', at: stamps.location(stamp) },
      );
    }
    if (Number.isFinite(offsetMinutes)) {
      const instantMs = wallMs - offsetMinutes * MINUTE_MS;
      if (settings.timezone !== undefined) written[stamp] = clock.wallOf(instantMs);
      return instantMs;
    }
    const plain = clock.instantsOf(wallMs);
    const [first, second] =
      plain.length > 0 ? plain : clock.instantsOf(wallMs - nudgeMs).map((ms) => ms + nudgeMs);
    if (second !== undefined) twins.set(stamp, written.length + later.push([second, wallMs]) - 1);
    // Where the clocks skip midnight, a bare date still means its day.
    if (first === undefined && wallMs % DAY_MS === 0) return clock.instantOf(wallMs);
    if (first === undefined) skipped.add(stamp);
    return first ?? NaN;
  });
  refuseSkipped(collected, skipped, written, clock, context);
  separatePasses(collected, twins, written, context);
  const joined = (own: Float64Array, part: 0 | 1): Float64Array => {
    if (later.length === 0) return own;
    const all = new Float64Array(own.length + later.length);
    all.set(own);
    all.set(
      later.map((pair) => pair[part]),
      own.length,
    );
    return all;
  };
  const [sinceMs, untilMs] = periodOf(settings, clock);
  const instantsMs = joined(instants, 0);
  const isUsed = new Uint8Array(instantsMs.length);
  forEachRecord(collected, (stamp) => {
    if (instantsMs[stamp] < sinceMs || instantsMs[stamp] > untilMs)
      context.findings.count('outsidePeriod', 1);
    else isUsed[stamp] = 1;
  });
  return {
    instantsMs: instantsMs.map((ms, stamp) => (isUsed[stamp] ? ms : NaN)),
    wallsMs: joined(written, 1),
  };
}
