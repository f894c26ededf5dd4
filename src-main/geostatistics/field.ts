import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from '../network/network.ts';
import type { Covariance } from './covariance.ts';
import { TERM_KINDS } from './terms/kinds.ts';
import type { CovarianceFunction } from './terms/term.ts';

/** Some sensors, and how the readings of any two sites vary together. It knows no reading. */
export interface Field extends Required<
  Pick<CovarianceFunction, 'between' | 'variancesAt' | 'unknownsAt'>
> {
  readonly sensors: readonly Site[];
  /** The first term's. */
  readonly pointsOf: CovarianceFunction['pointsOf'];
  readonly followsRoads: boolean;
  /** As `between`, without the terms that tie far-off sites together. */
  locallyBetween: Field['between'];
  /** The part of each site's variance that no other shares, even one on the same spot. */
  nuggetsAt(sites: readonly Site[]): Float64Array;
  /** As `between`, but a site that is in both lists, as one object, has its whole variance. */
  among(from: readonly Site[], to?: readonly Site[]): Float64Array;
}

function totalOf(parts: readonly Float64Array[], length: number): Float64Array {
  const [total = new Float64Array(length), ...others] = parts;
  for (const part of others) for (let at = 0; at < length; at++) total[at] += part[at];
  return total;
}

export function newField(network: Network, covariance: Covariance): Field {
  const terms = covariance.map((term) => TERM_KINDS[term.kind].functionOn(network, term));
  const variancesOf = (some: typeof terms) => (sites: readonly Site[]) =>
    totalOf(
      some.map((term) => term.variancesAt(sites)),
      sites.length,
    );
  const betweenOf =
    (some: typeof terms): Field['between'] =>
    (from, to) =>
      totalOf(
        some.flatMap((term) => term.between?.(from, to) ?? []),
        from.length * to.length,
      );
  const field: Field = {
    sensors: network.sensors,
    pointsOf: terms[0].pointsOf,
    followsRoads: terms[0].followsRoads ?? false,
    variancesAt: variancesOf(terms),
    nuggetsAt: variancesOf(terms.filter((term) => !term.between)),
    unknownsAt: (sites) =>
      totalOf(
        terms.flatMap((term) => term.unknownsAt?.(sites) ?? []),
        sites.length,
      ),
    between: betweenOf(terms),
    locallyBetween: betweenOf(terms.filter((term) => !term.isGlobal)),
    among(from, to = from) {
      const [matrix, variances] = [field.between(from, to), field.variancesAt(from)];
      const rows = new Map(from.map((site, row) => [site, row]));
      to.forEach((site, column) => {
        const row = rows.get(site);
        if (row !== undefined) matrix[row * to.length + column] = variances[row];
      });
      return matrix;
    },
  };
  return field;
}

/** One each for sites on roads and off them, and one for a method that has its own. */
const KEPT_FIELDS = 3;
const known = new WeakMap<Network, (readonly [key: string, field: Field])[]>();

/** The same object when asked again, so that what was solved for it serves each block of a map. */
export function fieldOf(network: Network, covariance: Covariance): Field {
  const [key, fields] = [JSON.stringify(covariance), known.get(network) ?? []];
  const entry = fields.find(([other]) => other === key) ?? [key, newField(network, covariance)];
  known.set(network, [entry, ...fields.filter((other) => other !== entry)].slice(0, KEPT_FIELDS));
  return entry[1];
}
