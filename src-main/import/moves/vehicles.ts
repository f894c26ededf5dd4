import type { Position } from '../../../src-shared/domain/geography.ts';
import { counted, distanceText, listed } from '../../../src-shared/presentation/words.ts';
import { greatCircleKm } from '../../network/sphere.ts';
import { quantile } from '../../numerics/statistics.ts';
import type { ImportContext } from '../context.ts';
import { quoted } from '../faults.ts';
import type { Collected } from '../readings/collected.ts';
import { bestOf } from '../tally.ts';
import type { Instants } from '../times/instants.ts';
import { MINUTE_MS } from '../times/stamp.ts';
import { kmBetween } from './stays.ts';
import { onlyVehicles, someVehicles, unnamedVehicle } from './vehicle-faults.ts';
import type { Whereabouts } from './whereabouts.ts';

/** Nobody visits so many sites once each, so soon after one another and so far apart. */
const LOG = { positions: 10, singleShare: 0.8, gapMs: 2 * MINUTE_MS, extentKm: 0.5 };

/** Without ids each position is taken for a sensor, so a journey shows as sensors of one row each. */
function refuseUnnamedVehicle(
  collected: Collected,
  whereabouts: readonly (Whereabouts | undefined)[],
  { instantsMs }: Instants,
): void {
  const { sensors, groups } = collected;
  if (sensors.length < LOG.positions || !sensors.every(({ isUnnamed }) => isUnnamed)) return;
  const rows = new Uint32Array(sensors.length);
  collected.forEachRecord((_, group) => rows[groups[group][0]]++);
  if (rows.filter((count) => count === 1).length < LOG.singleShare * sensors.length) return;
  const times = Float64Array.from(new Set(instantsMs.filter(Number.isFinite))).sort();
  if (times.length < LOG.positions) return;
  const gapsMs = times.subarray(1).map((timeMs, at) => timeMs - times[at]);
  const positions = whereabouts.flatMap((own) => own?.stops.at(0)?.position ?? []);
  const furthestFrom = (from: Position): Position =>
    bestOf(positions, (position) => greatCircleKm(from, position)) ?? from;
  const end = positions.length > 0 ? furthestFrom(positions[0]) : null;
  const extentKm = kmBetween(end, end && furthestFrom(end));
  if (quantile(gapsMs, 0.5) > LOG.gapMs || extentKm < LOG.extentKm) return;
  throw unnamedVehicle(
    `${counted(sensors.length, 'position')}, up to ${distanceText(extentKm)} apart`,
    { file: collected.stamps.location(0).file },
  );
}

/**
 * Refuses readings that are all from vehicles. Among fixed sensors, the records of vehicles are
 * pointed at a stamp without an instant, so that they shape neither the step nor the period.
 */
export function withoutVehicles(
  collected: Collected,
  whereabouts: readonly (Whereabouts | undefined)[],
  instants: Instants,
  { findings }: ImportContext,
): Instants {
  refuseUnnamedVehicle(collected, whereabouts, instants);
  const vehicles = whereabouts.flatMap((own, sensor) =>
    own?.kind === 'vehicle' ? { ...own, id: collected.sensors[sensor].id } : [],
  );
  if (vehicles.length === 0) return instants;
  const { file } = vehicles[0];
  const moves = listed(
    vehicles.map(({ id, extentKm }) => `${quoted(id)} moves ${distanceText(extentKm)}`),
  );
  if (vehicles.length === collected.sensors.length) throw onlyVehicles(moves, file);
  findings.warn(someVehicles(moves, file));
  const isOnVehicle = collected.groups.map((sensors) =>
    sensors.every((sensor) => whereabouts[sensor]?.kind === 'vehicle'),
  );
  const nowhen = instants.instantsMs.length;
  const [instantsMs, wallsMs] = [0, 1].map(() => new Float64Array(nowhen + 1).fill(NaN));
  wallsMs.set(instants.wallsMs);
  collected.forEachRecord((stamp, group, _, record) => {
    if (!isOnVehicle[group]) instantsMs[stamp] = instants.instantsMs[stamp];
    else {
      collected.recordStamps.set(record, nowhen);
      findings.count('onVehicles', 1);
    }
  });
  return { ...instants, instantsMs, wallsMs };
}
