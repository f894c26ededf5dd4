import { InputError } from '../../../src-shared/errors.ts';
import type { Site } from '../../../src-shared/geography.ts';
import { listed } from '../../../src-shared/words.ts';

/** The headings that each column of a table of sites may have, in any case. */
const HEADINGS = { cost: ['cost', 'price'], weight: ['weight', 'population'] };
type Column = keyof typeof HEADINGS;

function cellOf({ attributes = {} }: Site, column: Column): number | string | undefined {
  for (const heading of HEADINGS[column]) {
    const key = Object.keys(attributes).find((key) => key.trim().toLowerCase() === heading);
    if (key !== undefined && attributes[key] !== '') return attributes[key];
  }
  return undefined;
}

export function hasColumn(sites: readonly Site[], column: Column): boolean {
  return sites.some((site) => cellOf(site, column) !== undefined);
}

/** Each site's value. Where only some have one, the rest need a `usual` one. */
export function columnOf(sites: readonly Site[], column: Column, usual: number | null): number[] {
  const cells = sites.map((site) => cellOf(site, column));
  const blank = sites.filter((_, at) => cells[at] === undefined).map(({ id }) => `"${id}"`);
  if (usual === null && blank.length > 0 && blank.length < sites.length) {
    throw new InputError(
      `Some sites have a ${column}, but not ${listed(blank, 4)}.`,
      `Fill in the ${column} column${column === 'cost' ? ', or give a usual cost (--cost)' : ''}.`,
    );
  }
  return cells.map((cell = usual ?? 1, at) => {
    if (typeof cell === 'number' && (column === 'cost' ? cell > 0 : cell >= 0)) return cell;
    throw new InputError(
      `The ${column} of site "${sites[at].id}" is ${JSON.stringify(cell)}.`,
      column === 'cost'
        ? 'Give a number above 0, and pin a site that costs nothing.'
        : 'Give a number of 0 or more.',
    );
  });
}
