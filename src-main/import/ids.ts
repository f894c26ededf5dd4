import { idMatcher, withoutLeadingZeros } from '../network/ids.ts';
import { quotedList } from './faults.ts';

export const idsOfSites = (sites: readonly { id: string }[]): string[] => sites.map(({ id }) => id);

export const quotedIds = (sites: readonly { id: string }[]): string =>
  quotedList(idsOfSites(sites));

/** The words and numbers of a name. A minus sign after a separator belongs to its number. */
export function tokensOf(name: string): string[] {
  return name.match(/(?:(?<![\p{L}\d])-)?\d+\.\d+|[\p{L}\d]+/gu) ?? [];
}

/** Without what tools do to ids: R puts an X before a number, and pandas a ".0" after it. */
function folded(id: string): string {
  const plain = id.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
  return withoutLeadingZeros(plain.replace(/^x?(\d+)(\.0)?$/, '$1'));
}

/** The ids of a station table or a stored dataset, to be recognised in other files. */
export class KnownIds {
  readonly size: number;
  readonly #match: (id: string) => string | undefined;
  readonly #byFolded: Map<string, string[]>;
  readonly #byTokens: Map<string, string[]>;

  constructor(ids: Iterable<string>) {
    const all = new Set(ids);
    this.size = all.size;
    this.#match = idMatcher(all);
    this.#byFolded = Map.groupBy(all, folded);
    this.#byTokens = Map.groupBy(all, (id) => tokensOf(id).map(folded).join(' '));
  }

  /** As `idMatcher`, and also whatever the letter case. */
  find(id: string): string | undefined {
    const fitting = this.#byFolded.get(folded(id));
    return this.#match(id) ?? (fitting?.length === 1 ? fitting[0] : undefined);
  }

  /** The longest known id that is a run of these tokens, as in `28102001_8_8` or `pm25 north`. */
  within(tokens: readonly string[]): string | undefined {
    const words = tokens.slice(0, 16).map(folded);
    const found = words.flatMap((_, from) =>
      words.slice(from).flatMap((_, more) => {
        const fitting = this.#byTokens.get(words.slice(from, from + more + 1).join(' '));
        return fitting?.length === 1 ? fitting : [];
      }),
    );
    const [longest, next] = [...new Set(found)].sort((a, b) => b.length - a.length);
    return next?.length === longest?.length ? undefined : longest;
  }
}
