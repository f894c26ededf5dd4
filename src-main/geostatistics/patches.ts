import type { Site } from '../../src-shared/domain/geography.ts';
import type { Field } from './field.ts';
import { neighboursOf, type Neighbours } from './heaviest.ts';
import { neighbourhoodsOf, type Neighbourhood, type ServedTargets } from './neighbourhoods.ts';

/** A neighbourhood with the targets that it serves, ready for any step. */
export interface Patch extends Neighbourhood, ServedTargets {
  /** target × sensor, and each target's error variance, when every sensor reports. */
  readonly weights: Float64Array;
  readonly variances: Float64Array;
  /** Ranked when first asked for. */
  heaviest(): Neighbours;
}

function buildPatches(field: Field, targets: readonly Site[], isBlended: boolean): Patch[] {
  const neighbourhoods = neighbourhoodsOf(field);
  return Array.from(neighbourhoods.serving(targets, isBlended), ([home, served]) => {
    const neighbourhood = neighbourhoods.at(home);
    const { system } = neighbourhood;
    const sites = served.targets.map((target) => targets[target]);
    const covariances = field.between(sites, neighbourhood.sites);
    const weighed = system.weigh(covariances, field.variancesAt(sites), field.nuggetsAt(sites));
    let ranked: Neighbours | undefined;
    const heaviest = (): Neighbours => (ranked ??= neighboursOf(weighed.weights, system.size));
    return { ...neighbourhood, ...served, ...weighed, heaviest };
  });
}

/** Each target is in one patch alone. For what is learned or planned, where a seam does no harm. */
export function unblendedPatches(field: Field, targets: readonly Site[]): Patch[] {
  return buildPatches(field, targets, false);
}

const built = new WeakMap<readonly Site[], { field: Field; patches: Patch[] }>();

/** An estimate and its interval ask for the same patches in turn, so the last ones are kept. */
export function patchesFor(field: Field, targets: readonly Site[]): Patch[] {
  const last = built.get(targets);
  const patches = last?.field === field ? last.patches : buildPatches(field, targets, true);
  built.set(targets, { field, patches });
  return patches;
}
