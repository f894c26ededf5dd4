import type { Site } from '../../../src-shared/domain/geography.ts';
import { greatCircleKm, KM_PER_DEGREE } from '../../network/sphere.ts';

export interface Candidate {
  readonly site: Site;
  readonly cost: number;
}

/** What limits a choice among candidates that are each allowed on their own. */
export interface Rules {
  readonly pins: readonly Candidate[];
  /** The most sites, the pins included, and whether fewer will do. */
  readonly count: number;
  readonly isCountExact: boolean;
  readonly budget: number;
  readonly spacingKm: number;
  /** A loss at which to stop adding. The cheapest choice that reaches it is then the best. */
  readonly enough: number | null;
}

export function costOf(candidates: readonly Candidate[]): number {
  return candidates.reduce((total, { cost }) => total + cost, 0);
}

/** Three sites at 0.1 fit a budget of 0.3, although their sum rounds above it. */
export function isAffordable(cost: number, budget: number): boolean {
  return cost <= budget * (1 + 1e-12);
}

export function areTooClose(
  { position: a }: Site,
  { position: b }: Site,
  spacingKm: number,
): boolean {
  if (!a || !b || Math.abs(a.lat - b.lat) * KM_PER_DEGREE >= spacingKm) return false;
  return greatCircleKm(a, b) < spacingKm;
}
