import { FixedOffsetZone } from 'luxon';
import { MINUTE_MS } from './stamp.ts';
import { WallClock } from './zone.ts';

/** Many zones keep the same clock, and the best known of them should name it. */
const WELL_KNOWN = [
  ...['London', 'Berlin', 'Athens'].map((city) => `Europe/${city}`),
  ...['New_York', 'Chicago', 'Denver', 'Los_Angeles', 'Anchorage', 'Halifax'].map(
    (city) => `America/${city}`,
  ),
  ...['Sydney', 'Adelaide'].map((city) => `Australia/${city}`),
  'Pacific/Auckland',
];

/** Whether a zone's clock showed these times at these instants. */
export function keepsClock(
  clock: WallClock,
  instantsMs: Float64Array,
  wallsMs: Float64Array,
): boolean {
  return instantsMs.every(
    (instantMs, at) => Number.isNaN(instantMs) || clock.wallOf(instantMs) === wallsMs[at],
  );
}

/** A zone that has the offsets of these times: a fixed one if they have only one. */
export function zoneOfOffsets(instantsMs: Float64Array, wallsMs: Float64Array): WallClock | null {
  const fixed = FixedOffsetZone.instance((wallsMs[0] - instantsMs[0]) / MINUTE_MS).name;
  for (const name of [fixed, ...WELL_KNOWN, ...Intl.supportedValuesOf('timeZone')]) {
    const clock = new WallClock(name);
    if (keepsClock(clock, instantsMs, wallsMs)) return clock;
  }
  return null;
}
