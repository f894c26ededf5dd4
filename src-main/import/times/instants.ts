import { isoTime } from '../../../src-shared/presentation/words.ts';
import { meetFault, type ImportContext } from '../context.ts';
import { SettingNeeded } from '../faults.ts';
import type { Collected } from '../readings/collected.ts';
import { dateOrderOf } from './date-order.ts';
import { zoneOfOffsets } from './offset-zone.ts';
import { periodOf } from './period.ts';
import type { StampList } from './stamp-list.ts';
import { DAY_MS, MINUTE_MS, stampAt, VAGUE_OFFSET } from './stamp.ts';
import type { WallClock } from './zone.ts';

/** For each stamp, when it was and what the local clock showed. NaN instants are left out. */
export interface Instants {
  readonly instantsMs: Float64Array;
  readonly wallsMs: Float64Array;
  /** Whether some of those clocks are the stamps' own, in a zone that was not given. */
  readonly hasOwnOffsets: boolean;
  /** A zone with those offsets, if there is one. */
  readonly ownClock: WallClock | null;
}

/** A time that the clocks skipped is a fault, unless its row is only an empty place-holder. */
function refuseSkipped(
  collected: Collected,
  instantsMs: Float64Array,
  wallsMs: Float64Array,
  clock: WallClock,
  context: ImportContext,
): void {
  if (!instantsMs.includes(NaN)) return;
  collected.forEachRecord((stamp, group, firstValue) => {
    if (!Number.isNaN(instantsMs[stamp])) return;
    const values = collected.groups[group].map((_, at) => collected.values.get(firstValue + at));
    if (values.every(Number.isNaN)) return;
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
 * has come before or has jumped back. Those records are pointed at the twins of their stamps.
 */
function separatePasses(
  collected: Collected,
  twins: Map<number, number>,
  wallsMs: Float64Array,
  { findings }: ImportContext,
): void {
  if (twins.size === 0) return;
  const [lastWalls, directions] = [collected.groups.map(() => NaN), collected.groups.map(() => 0)];
  collected.forEachRecord((stamp, group) => {
    directions[group] += Math.sign(wallsMs[stamp] - lastWalls[group]) || 0;
    lastWalls[group] = wallsMs[stamp];
  });
  const passes = new Map<string, { seen: Set<number>; lastMs: number; hasJumped: boolean }>();
  collected.forEachRecord((stamp, group, _, record) => {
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

/** Adds a second stamp for each time in a repeated hour. Returns those by the first's index. */
function twinsOf(stamps: StampList, wallsMs: Float64Array, clock: WallClock): Map<number, number> {
  const twins = new Map<number, number>();
  wallsMs.forEach((wallMs, stamp) => {
    if (Number.isFinite(stamps.offsetMinutes(stamp))) return;
    const second = clock.instantsOf(wallMs).at(1);
    if (second === undefined) return;
    const { file, line = 0 } = stamps.location(stamp);
    twins.set(stamp, stamps.add(stampAt(wallMs, (wallMs - second) / MINUTE_MS), file, line));
  });
  return twins;
}

/** NaN for a time that the clocks skipped. */
function localInstant(wallMs: number, clock: WallClock, endsInterval: boolean): number {
  const instantMs = clock.instantsOf(wallMs).at(0);
  if (instantMs !== undefined) return instantMs;
  // The hour that ends at 02:00 ends on the clock that it began on, and a bare date means its day.
  const isMeant =
    (endsInterval && clock.instantsOf(wallMs - 1).length > 0) || wallMs % DAY_MS === 0;
  return isMeant ? clock.instantOf(wallMs) : NaN;
}

/** Leaves out the stamps that no record has, or that lie outside the period given. */
function keepUsed(
  collected: Collected,
  instantsMs: Float64Array,
  clock: WallClock,
  { settings, findings }: ImportContext,
): Float64Array {
  const [sinceMs, untilMs] = periodOf(settings, clock);
  const kept = new Float64Array(instantsMs.length).fill(NaN);
  collected.forEachRecord((stamp) => {
    if (instantsMs[stamp] < sinceMs || instantsMs[stamp] > untilMs)
      findings.count('outsidePeriod', 1);
    else kept[stamp] = instantsMs[stamp];
  });
  return kept;
}

export function instantsOf(
  collected: Collected,
  clock: WallClock,
  context: ImportContext,
): Instants {
  const { stamps } = collected;
  const { timezone, stamps: edge } = context.settings;
  const order = dateOrderOf(stamps, context);
  const twins =
    timezone === undefined
      ? new Map<number, number>()
      : twinsOf(stamps, stamps.wallsMs(order), clock);
  const writtenMs = stamps.wallsMs(order);
  const instantsMs = writtenMs.map((wallMs, stamp) => {
    const offsetMinutes = stamps.offsetMinutes(stamp);
    if (Number.isFinite(offsetMinutes)) return wallMs - offsetMinutes * MINUTE_MS;
    if (timezone !== undefined) return localInstant(wallMs, clock, edge === 'end');
    if (offsetMinutes !== VAGUE_OFFSET) return wallMs;
    throw new SettingNeeded(
      'The abbreviation after this time stands for several zones.',
      'Name the zone with --timezone, as in America/Chicago.',
      { setting: 'timezone', at: stamps.location(stamp) },
    );
  });
  refuseSkipped(collected, instantsMs, writtenMs, clock, context);
  separatePasses(collected, twins, writtenMs, context);
  const isOwn = (stamp: number): boolean =>
    timezone === undefined || !Number.isFinite(stamps.offsetMinutes(stamp));
  const hasOwnOffsets =
    timezone === undefined && writtenMs.some((wallMs, stamp) => wallMs !== instantsMs[stamp]);
  const ownClock = hasOwnOffsets ? zoneOfOffsets(instantsMs, writtenMs) : null;
  return {
    instantsMs: keepUsed(collected, instantsMs, ownClock ?? clock, context),
    wallsMs: writtenMs.map((wallMs, stamp) =>
      isOwn(stamp) ? wallMs : clock.wallOf(instantsMs[stamp]),
    ),
    hasOwnOffsets,
    ownClock,
  };
}
