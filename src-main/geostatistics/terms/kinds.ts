import { distance } from './distance.ts';
import { drift } from './drift.ts';
import { nugget } from './nugget.ts';
import { roads } from './roads.ts';
import type { TermKind } from './term.ts';
import { unseen } from './unseen.ts';

/** By their `kind`. The first that applies to a network chooses the neighbours. */
export const TERM_KINDS: Readonly<Record<string, TermKind>> = {
  roads,
  distance,
  drift,
  nugget,
  unseen,
};
