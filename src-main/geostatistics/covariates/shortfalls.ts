import type { Site } from '../../../src-shared/domain/geography.ts';
import { counted, listed, plainNumber } from '../../../src-shared/presentation/words.ts';
import { attributeOf } from '../../network/covariates.ts';
import type { Covariance } from '../covariance.ts';
import { departureOf } from '../terms/unseen.ts';
import { chosenIn } from './describe.ts';
import { type Encoding, encoderOf } from './encoding.ts';

/** A way in which the sensors cannot vouch for a site's covariate. */
export interface Shortfall {
  readonly encoding: Encoding;
  /** It has no value, or one that no sensor has seen. */
  readonly kind: 'lacking' | 'unseen';
}

export function shortfallsOf(covariance: Covariance): (site: Site) => Shortfall[] {
  const tests = chosenIn(covariance).map((encoding) => ({
    encoding,
    encode: encoderOf(encoding),
    departure: departureOf(encoding),
  }));
  return (site) =>
    tests.flatMap(({ encoding, encode, departure }): Shortfall | [] =>
      departure(site)
        ? { encoding, kind: 'unseen' }
        : encode(site)
          ? []
          : { encoding, kind: 'lacking' },
    );
}

const rangeOf = ({ least, most }: { least: number; most: number }): string =>
  least < most ? `${plainNumber(least)} to ${plainNumber(most)}` : plainNumber(least);

/** What no sensor has seen of a site, as a sentence. */
export function unseenText(site: Site, { encoding }: Shortfall): string {
  const value = attributeOf(site, encoding.name);
  return 'levels' in encoding
    ? `No sensor has its ${encoding.name}, "${value}".`
    : `Its ${encoding.name} of ${plainNumber(Number(value))} is outside the sensors' ${rangeOf(encoding)}.`;
}

const MOST_NAMED = 4;

/** Counts the shortfalls of sites as they pass, for the warnings at the end. */
export class ShortfallTally {
  readonly #of: (site: Site) => Shortfall[];
  readonly #found = new Map<
    string,
    Shortfall & { count: number; ids: string[]; values: Set<string> }
  >();

  constructor(covariance: Covariance) {
    this.#of = shortfallsOf(covariance);
  }

  /** Whether a site, or any of the points that stand for it, has one. */
  add(id: string, points: readonly Site[]): boolean {
    const seen = new Set<string>();
    for (const point of points) {
      for (const shortfall of this.#of(point)) {
        const key = `${shortfall.kind} ${shortfall.encoding.name}`;
        const entry = this.#found.get(key) ?? {
          ...shortfall,
          count: 0,
          ids: [],
          values: new Set<string>(),
        };
        this.#found.set(key, entry);
        if ('levels' in entry.encoding)
          entry.values.add(`"${attributeOf(point, entry.encoding.name)}"`);
        if (seen.has(key)) continue;
        seen.add(key);
        if (entry.count++ < MOST_NAMED) entry.ids.push(id);
      }
    }
    return seen.size > 0;
  }

  /** Places are named, and the `parts` of a map only counted. */
  sentences(parts: readonly [one: string, several: string] | null): string[] {
    const causes = [...this.#found.values()].map(({ encoding, kind, count, ids, values }) => {
      const others = count > ids.length ? [`${count - ids.length} more`] : [];
      const where = parts ? counted(count, ...parts) : listed([...ids, ...others]);
      const cause =
        kind === 'lacking'
          ? `There is no ${encoding.name} for ${where}, so that of the nearest sensors stands in`
          : 'levels' in encoding
            ? `No sensor has the ${encoding.name} of ${where} (${listed([...values], MOST_NAMED)})`
            : `The ${encoding.name} of ${where} is outside the sensors' ${rangeOf(encoding)}`;
      return `${cause}.`;
    });
    const outcome = `Such ${parts?.[1] ?? 'places'} are flagged as extrapolated, and have wider intervals.`;
    return causes.length > 0 ? [[...causes, outcome].join(' ')] : [];
  }
}
