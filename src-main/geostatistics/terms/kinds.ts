import type { Network } from '../../network/network.ts';
import { distance } from './distance.ts';
import { drift } from './drift.ts';
import { edges } from './edges.ts';
import { nugget } from './nugget.ts';
import { routes } from './routes.ts';
import { streets } from './streets.ts';
import type { TermFamily, TermKind } from './term.ts';
import { unseen } from './unseen.ts';

/** By their `kind`. The first that applies to a network chooses the neighbours. */
export const TERM_KINDS: Readonly<Record<string, TermKind>> = {
  roads: edges,
  streets,
  routes,
  distance,
  drift,
  nugget,
  unseen,
};

export function familiesOffRoads(network: Network): TermFamily[] {
  const offRoads = { ...network, roads: null };
  return Object.values(TERM_KINDS).flatMap((kind) => kind.familyOn(offRoads) ?? []);
}
