import { InputError, type FaultLocation } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { listed } from '../../../src-shared/presentation/words.ts';
import { headingsOf } from '../../network/covariate-columns.ts';

/** As a whole heading, the first two of a column's words need no guess. */
const PLAIN_WORDS = 2;

/** The words by which a column of a table of sites is known. */
const WORDS = {
  cost: [
    'cost',
    'price',
    'costs',
    'capex',
    'kosten',
    'preis',
    'cout',
    'prix',
    'coste',
    'costo',
    'precio',
  ],
  weight: [
    'weight',
    'population',
    'pop',
    'residents',
    'inhabitants',
    'einwohner',
    'habitants',
    'poblacion',
  ],
};

/** Words that may stand beside those. Any other may change the meaning, as in "Cost centre". */
const QUALIFIERS = new Set(
  'eur euro euros usd gbp chf cad aud in per of site unit total est estimated install installation capital resident census'.split(
    ' ',
  ),
);
/** "€1,200" and "1 200 kr" are not numbers, but are surely meant as some. */
const NEARLY_A_NUMBER = /^(?:\p{Sc}|[A-Z]{3} )?\s?\d[\d.,'\s]*(?:\p{Sc}|\p{L}{1,3})?$/u;

const COLUMNS = ['cost', 'weight'] as const;
type Column = (typeof COLUMNS)[number];

const wordsIn = (heading: string): string[] =>
  heading
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

const holdsNumbers = (sites: readonly Site[], heading: string): boolean =>
  sites
    .map((site) => cellOf(site, heading))
    .some((cell) => typeof cell === 'number' || NEARLY_A_NUMBER.test(cell ?? ''));

const isValid = (cell: number | string, column: Column): cell is number =>
  typeof cell === 'number' && (column === 'cost' ? cell > 0 : cell >= 0);

const mentions = (heading: string, column: Column): boolean =>
  wordsIn(heading).some((word) => WORDS[column].includes(word));

/** "Cost", or else the one column of numbers with a heading such as "Cost (EUR)". */
function headingOf(sites: readonly Site[], column: Column): string | undefined {
  const named = headingsOf(sites).filter((heading) => mentions(heading, column));
  const [whole] = WORDS[column]
    .slice(0, PLAIN_WORDS)
    .flatMap((word) => named.filter((heading) => heading.trim().toLowerCase() === word));
  const likely = named.filter(
    (heading) =>
      wordsIn(heading.replace(/[([].*[)\]]/, '')).every(
        (word) => WORDS[column].includes(word) || QUALIFIERS.has(word),
      ) && sites.every((site) => isValid(cellOf(site, heading) ?? 1, column)),
  );
  return whole ?? (likely.length === 1 ? likely[0] : undefined);
}

function cellOf({ attributes }: Site, heading: string | undefined): number | string | undefined {
  const cell = heading === undefined ? undefined : attributes?.[heading];
  return cell === '' ? undefined : cell;
}

function valueOf(
  site: Site,
  column: Column,
  heading: string | undefined,
  at?: FaultLocation,
): number | undefined {
  const cell = cellOf(site, heading);
  if (cell === undefined) return undefined;
  if (isValid(cell, column)) return cell;
  throw new InputError(
    `The ${column} of site "${site.id}" is ${JSON.stringify(cell)}.`,
    `Give a number ${column === 'cost' ? 'above 0, however small' : 'of 0 or more'}.`,
    at,
  );
}

export function hasColumn(sites: readonly Site[], column: Column): boolean {
  return headingOf(sites, column) !== undefined;
}

/** Each site's value. Where only some have one, the rest need a `usual` one. */
export function columnOf(sites: readonly Site[], column: Column, usual: number | null): number[] {
  const heading = headingOf(sites, column);
  const blank = sites
    .filter((site) => cellOf(site, heading) === undefined)
    .map(({ id }) => `"${id}"`);
  if (usual === null && blank.length > 0 && blank.length < sites.length) {
    throw new InputError(
      `Some sites have a ${column}, but not ${listed(blank, 4)}.`,
      `Fill in the ${column} column${column === 'cost' ? ', or give a usual cost (--cost)' : ''}.`,
    );
  }
  return sites.map((site) => valueOf(site, column, heading) ?? usual ?? 1);
}

/** Refuses a file whose costs or weights are not numbers, while its name is still known. */
export function checkColumns(sites: readonly Site[], file: string): void {
  for (const column of COLUMNS) {
    const heading = headingOf(sites, column);
    for (const site of sites) valueOf(site, column, heading, { file });
  }
}

/** The headings, in quotes, that might have been meant where no column was found. */
export function passedOver(sites: readonly Site[], column: Column): string[] {
  if (hasColumn(sites, column)) return [];
  const taken = COLUMNS.map((other) => headingOf(sites, other));
  return headingsOf(sites)
    .filter((heading) => !taken.includes(heading))
    .filter((heading) => mentions(heading, column) || holdsNumbers(sites, heading))
    .map((heading) => `"${heading}"`);
}

/** Says which column was taken where that is a guess, and which were passed over where none was. */
export function columnNotes(
  sites: readonly Site[],
  column: Column,
  whose: string,
  isNeeded: boolean,
): string[] {
  const heading = headingOf(sites, column);
  if (heading !== undefined) {
    const isPlain = WORDS[column].slice(0, PLAIN_WORDS).includes(heading.trim().toLowerCase());
    return isPlain ? [] : [`The ${column}s of ${whose} are taken from "${heading}".`];
  }
  const unused = passedOver(sites, column);
  const isLikely = isNeeded || headingsOf(sites).some((other) => mentions(other, column));
  if (unused.length === 0)
    return isNeeded && column === 'cost'
      ? [`No costs were found for ${whose}, so each costs 1.`]
      : [];
  if (!isLikely) return [];
  return [
    `No ${column}s were found for ${whose}, so all count alike. Not used: ${listed(unused)}. To use a column of plain numbers, head it "${column}".`,
  ];
}
