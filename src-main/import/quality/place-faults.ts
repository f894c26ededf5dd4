import type { Site } from '../../../src-shared/domain/geography.ts';
import { counted, listed } from '../../../src-shared/presentation/words.ts';
import { sitesByStation } from '../../network/moved-stations.ts';
import type { Network } from '../../network/network.ts';
import { edgesOf } from '../../network/roads/on-roads.ts';
import { greatCircleKm, positionsOf, unwrapLongitude } from '../../network/sphere.ts';
import { quantile } from '../../numerics/statistics.ts';
import { locatedTest } from '../../network/usable.ts';
import { quotedIds } from '../ids.ts';

/** A stray lies this far from the middle, and this many times as far as most sensors do. */
const STRAY = { km: 100, times: 10 };

function straysAmong({ sensors, localFrame }: Network): Site[] {
  const positions = positionsOf(sensors);
  const isNullIsland = ({ position }: Site): boolean =>
    !localFrame && position?.lat === 0 && position.lon === 0;
  if (positions.length < 3) return sensors.filter(isNullIsland);
  const lats = positions.map(({ lat }) => lat);
  const lons = positions.map(({ lon }) => unwrapLongitude(lon, positions[0].lon));
  const middle = { lat: quantile(lats, 0.5), lon: quantile(lons, 0.5) };
  const distances = positions
    .map((position) => greatCircleKm(middle, position))
    .sort((a, b) => a - b);
  const usualKm = distances[Math.floor(0.75 * (distances.length - 1))];
  const awayKm = ({ position }: Site): number => (position ? greatCircleKm(middle, position) : 0);
  return sensors.filter(
    (site) =>
      awayKm(site) >
      (isNullIsland(site) ? 2 * usualKm + STRAY.km : Math.max(STRAY.km, STRAY.times * usualKm)),
  );
}

/** Edges give distances from one site, and nothing says that they hold from another. */
function unlinkedSites(network: Network): string[] {
  const linked = new Set(edgesOf(network)?.edges.flatMap(({ from, to }) => [from, to]));
  const unlinked = [...sitesByStation(network.sensors).values()].flatMap(([first, ...later]) =>
    linked.has(first.id) ? later.filter(({ id }) => !linked.has(id)) : [],
  );
  if (unlinked.length === 0) return [];
  return [
    `The edges of a station that moved belong to the site with its plain id, so ${quotedIds(unlinked)} ${unlinked.length === 1 ? 'has' : 'have'} none. List a later site's edges under its own id.`,
  ];
}

export function placeFaults(network: Network): string[] {
  const { sensors, places } = network;
  const isLocated = locatedTest(network);
  const faults: string[] = [];
  const lost = sensors.filter((site) => !isLocated(site));
  if (lost.length === sensors.length) {
    const remedy =
      places.length > 0
        ? `The stations have other ids, such as ${quotedIds(places.slice(0, 3))}.`
        : 'Give a station table with --stations.';
    faults.push(
      `No sensor has a position (${quotedIds(lost)}), so nothing can be mapped or estimated. ${remedy}`,
    );
  } else if (lost.length > 0)
    faults.push(`Readings but no position, and so not used for estimates: ${quotedIds(lost)}.`);
  if (places.length > 0) {
    faults.push(
      `${counted(places.length, 'station')} without readings, kept as places to estimate: ${quotedIds(places)}.`,
    );
  }
  const byPosition = Map.groupBy(
    sensors.filter(({ position }) => position),
    ({ position }) => `${position?.lat},${position?.lon}`,
  );
  const sharing = [...byPosition.values()].filter((group) => group.length > 1);
  if (sharing.length > 0)
    faults.push(
      `Sensors that share a position, and are kept apart: ${listed(sharing.map((group) => `(${quotedIds(group)})`))}.`,
    );
  const strays = straysAmong(network);
  if (strays.length > 0)
    faults.push(
      `Far from the other sensors${network.localFrame ? '' : ', or at 0°, 0°'}: ${quotedIds(strays)}. Check the coordinates.`,
    );
  return [...faults, ...unlinkedSites(network)];
}
