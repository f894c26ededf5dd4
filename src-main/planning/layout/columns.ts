import { InputError, type FaultLocation } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { listed } from '../../../src-shared/presentation/words.ts';

/** The headings that each column of a table of sites may have, in any case. */
const HEADINGS = { cost: ['cost', 'price'], weight: ['weight', 'population'] };
const COLUMNS = ['cost', 'weight'] as const;
type Column = (typeof COLUMNS)[number];

function cellOf({ attributes = {} }: Site, column: Column): number | string | undefined {
  for (const heading of HEADINGS[column]) {
    const key = Object.keys(attributes).find((key) => key.trim().toLowerCase() === heading);
    if (key !== undefined && attributes[key] !== '') return attributes[key];
  }
  return undefined;
}

function valueOf(site: Site, column: Column, at?: FaultLocation): number | undefined {
  const cell = cellOf(site, column);
  if (cell === undefined) return undefined;
  if (typeof cell === 'number' && (column === 'cost' ? cell > 0 : cell >= 0)) return cell;
  throw new InputError(
    `The ${column} of site "${site.id}" is ${JSON.stringify(cell)}.`,
    `Give a number ${column === 'cost' ? 'above 0, however small' : 'of 0 or more'}.`,
    at,
  );
}

export function hasColumn(sites: readonly Site[], column: Column): boolean {
  return sites.some((site) => cellOf(site, column) !== undefined);
}

/** Each site's value. Where only some have one, the rest need a `usual` one. */
export function columnOf(sites: readonly Site[], column: Column, usual: number | null): number[] {
  const blank = sites
    .filter((site) => cellOf(site, column) === undefined)
    .map(({ id }) => `"${id}"`);
  if (usual === null && blank.length > 0 && blank.length < sites.length) {
    throw new InputError(
      `Some sites have a ${column}, but not ${listed(blank, 4)}.`,
      `Fill in the ${column} column${column === 'cost' ? ', or give a usual cost (--cost)' : ''}.`,
    );
  }
  return sites.map((site) => valueOf(site, column) ?? usual ?? 1);
}

/** Refuses a file whose costs or weights are not numbers, while its name is still known. */
export function checkColumns(sites: readonly Site[], file: string): void {
  for (const site of sites) for (const column of COLUMNS) valueOf(site, column, { file });
}
