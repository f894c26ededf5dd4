import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { isLaterSite } from '../../network/moved-stations.ts';
import type { Network, RoadEdges } from '../../network/network.ts';
import { edgesOf } from '../../network/roads/on-roads.ts';
import type { ImportContext } from '../context.ts';
import { quotedList } from '../faults.ts';
import { KnownIds } from '../ids.ts';

/** Spells the edges' ids as the sites do. Ends that are no site yet become places. */
export function joinRoads(
  roads: RoadEdges,
  network: Pick<Network, 'sensors' | 'places' | 'roads'>,
  file: string,
  { findings }: ImportContext,
): { roads: RoadEdges; places: Site[] } {
  const { sensors, places } = network;
  const known = new KnownIds(new Set([...sensors, ...places].map(({ id }) => id)));
  const ends = [...new Set(roads.edges.flatMap(({ from, to }) => [from, to]))];
  const spelled = new Map(ends.map((id) => [id, known.find(id)]));
  const areIndices = ends.every((id) => /^(0|[1-9]\d*)$/.test(id) && Number(id) < sensors.length);
  const arePositions =
    areIndices && (ends.includes('0') ? !spelled.get('0') : !ends.some((id) => spelled.get(id)));
  if (arePositions && ends.length > 0) {
    for (const id of ends) spelled.set(id, sensors[Number(id)].id);
    findings.warn(
      `${file} numbers the sensors from 0. They were taken in the order of the readings.`,
    );
  }
  const linked = new Set([
    ...spelled.values(),
    ...(edgesOf(network)?.edges.flatMap(({ from, to }) => [from, to]) ?? []),
  ]);
  const unlinked = sensors.filter(({ id }) => !linked.has(id)).map(({ id }) => id);
  if (unlinked.length === sensors.length) {
    throw new InputError(
      `No edge touches a sensor: the edges have ${quotedList(ends, 3) || 'no ids'}, and the readings ${quotedList(unlinked, 3)}.`,
      'Use the same ids in both.',
      { file },
    );
  }
  const stations = unlinked.filter((id) => !isLaterSite({ id }));
  if (stations.length > 0) findings.warn(`No edge touches ${quotedList(stations)}.`);
  const idOf = (id: string): string => spelled.get(id) ?? id;
  return {
    roads: {
      ...roads,
      edges: roads.edges.map(({ from, to, value }) => ({ from: idOf(from), to: idOf(to), value })),
    },
    places: [
      ...places,
      ...ends.filter((id) => !spelled.get(id)).map((id) => ({ id, position: null })),
    ],
  };
}
