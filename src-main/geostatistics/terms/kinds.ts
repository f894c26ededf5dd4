import type { Network } from '../../network/network.ts';
import { distance } from './distance.ts';
import { drift } from './drift.ts';
import { nugget } from './nugget.ts';
import { roads } from './roads.ts';
import type { TermFamily, TermKind } from './term.ts';
import { unseen } from './unseen.ts';

/** By their `kind`. The first that applies to a network chooses the neighbours. */
export const TERM_KINDS: Readonly<Record<string, TermKind>> = {
  roads,
  distance,
  drift,
  nugget,
  unseen,
};

export function familiesOffRoads(network: Network): TermFamily[] {
  const offRoads = { ...network, roads: null };
  return Object.values(TERM_KINDS).flatMap((kind) => kind.familyOn(offRoads) ?? []);
}
