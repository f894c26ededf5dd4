import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Screening } from '../../../src-shared/domain/health.ts';
import { spanBetween } from '../../../src-shared/domain/period.ts';
import { listed } from '../../../src-shared/presentation/words.ts';
import { idMatcher } from '../../network/ids.ts';
import type { Network } from '../../network/network.ts';

/**
 * The network with the given parts of its screening replaced. Equal choices come out alike, and
 * an empty one as none, since they go into the checksum.
 */
export function withScreening({ screening: own, ...network }: Network, given: Screening): Network {
  const { dropSensors = own?.dropSensors, restore = own?.restore } = given;
  const keepSuspects = given.keepSuspects ?? own?.keepSuspects;
  const ids = network.sensors.map(({ id }) => id);
  const find = idMatcher(ids);
  function known(id: string): string {
    const found = find(id);
    if (found !== undefined) return found;
    throw new InputError(
      `No sensor with readings has the id "${id}".`,
      `Choose among ${listed(ids)}.`,
    );
  }
  const dropped = new Set(dropSensors?.map(known));
  if (dropped.size === ids.length) throw new InputError('That drops every sensor.', 'Keep some.');
  const restored = new Map(
    restore?.map(({ id, from, to }) => {
      spanBetween(network.time.timezone, from, to);
      return [JSON.stringify([known(id), from, to]), { id: known(id), from, to }];
    }),
  );
  const screening: Screening = {
    ...(dropped.size > 0 && { dropSensors: ids.filter((id) => dropped.has(id)) }),
    ...(keepSuspects && { keepSuspects }),
    ...(restored.size > 0 && {
      restore: [...restored.keys()].sort().flatMap((key) => restored.get(key) ?? []),
    }),
  };
  return Object.keys(screening).length > 0 ? { ...network, screening } : network;
}
