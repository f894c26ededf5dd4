import { InputError } from '../../../src-shared/domain/errors.ts';
import { distanceText, listed } from '../../../src-shared/presentation/words.ts';
import type { ImportContext } from '../context.ts';
import { quoted } from '../faults.ts';
import type { Collected } from '../readings/collected.ts';
import type { Instants } from '../times/instants.ts';
import type { Whereabouts } from './whereabouts.ts';

const REASON =
  'A sensor on a vehicle has no site, and estimates need series of readings from fixed sites.';
const IF_FIXED =
  'If the sensors stand still, leave out their positions with --ignore-columns, and give them with --stations.';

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
  const vehicles = whereabouts.flatMap((own, sensor) =>
    own?.kind === 'vehicle' ? { ...own, id: collected.sensors[sensor].id } : [],
  );
  if (vehicles.length === 0) return instants;
  const { file } = vehicles[0];
  const moves = listed(
    vehicles.map(({ id, extentKm }) => `${quoted(id)} moves ${distanceText(extentKm)}`),
  );
  if (vehicles.length === collected.sensors.length) {
    throw new InputError(
      `The positions keep changing: ${moves}. ${REASON}`,
      `Average the readings by place, such as by grid cell or stretch of road, and import those places as the sensors. ${IF_FIXED}`,
      { file },
    );
  }
  findings.warn(
    `In ${file}, some positions keep changing: ${moves}. ${REASON} Their readings were left out. ${IF_FIXED}`,
  );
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
