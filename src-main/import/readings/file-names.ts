import type { Site } from '../../../src-shared/domain/geography.ts';
import { stemOf } from '../files/source-file.ts';
import type { Table } from '../formats/table.ts';
import { tokensOf, type KnownIds } from '../ids.ts';

const YEAR_FIRST = String.raw`(?:19|20)\d\d[-_.]?(?:0[1-9]|1[0-2])(?:[-_.]?[0-3]\d(?:T?\d{4,6})?)?`;
const DATES = new RegExp(
  String.raw`(?<![\d.])(?:${YEAR_FIRST}|\d\d[-.]\d\d[-.](?:19|20)\d\d)(?!\d)`,
  'g',
);
const YEAR = /^(?:19|20)\d\d$/;
const MONTH =
  /^(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(tember)?|oct(ober)?|nov(ember)?|dec(ember)?)$/i;
const POSITION = /(?<![\d.])(-?\d\d?\.\d+)[_, ]+(-?\d{1,3}\.\d+)(?![\d.])/;
/** What a browser adds to the name of a second download. */
const COPY = / \(\d\)$/;

/** A name's words and numbers, without those that say which period the file covers. */
function timelessTokens(name: string): string[] {
  const all = tokensOf(name.replace(COPY, '').replace(DATES, ' '));
  const isId = (at: number): boolean =>
    all.length === 1 || /^(id|station|site|sensor)$/i.test(all[at - 1] ?? '');
  return all.filter((token, at) => !MONTH.test(token) && (!YEAR.test(token) || isId(at)));
}

/** Each table's sheet, file or folder: the first of those in which they differ. */
function namesOf(tables: readonly Table[]): string[] {
  const stems = tables.map(({ file, book }) => stemOf(book ?? file));
  const sheets = tables.map(({ sheet = '' }) => sheet);
  const folders = tables.map(({ file, book }) => (book ?? file).split(/[\\/]/).at(-2) ?? '');
  const differ = (names: readonly string[]): boolean =>
    new Set(names.map((name) => timelessTokens(name).join())).size > 1;
  return [sheets, stems, folders].find((names) => !names.includes('') && differ(names)) ?? stems;
}

/** `own` are the tokens that not every name has. */
function guessedId(name: string, tokens: readonly string[], own: readonly string[]): string {
  const isWhole = tokens.length === tokensOf(name).length;
  const isPlainName = isWhole && (own.length === tokens.length || /^[\p{L}\s.'-]+$/u.test(name));
  if (isPlainName || POSITION.test(name)) return name;
  if (own.length > 0) return own.join('_');
  return tokens.find((token) => /^\d{4,}$/.test(token)) ?? (tokens.join('_') || name);
}

/** The sensor that each table is of, going by its name alone. */
export function idsFromNames(
  tables: readonly Table[],
  known: KnownIds,
): { id: string; isKnown: boolean }[] {
  const names = namesOf(tables);
  const tokens = names.map(timelessTokens);
  const shared = new Set(
    tokens[0].filter((token) => tokens.every((others) => others.includes(token))),
  );
  return names.map((name, at) => {
    const own = tokens[at].filter((token) => !shared.has(token));
    // A number that every name has, as in "10 minute average", is no station's.
    const telling = tokens[at].filter(
      (token) => own.length === 0 || own.includes(token) || !/^\d+$/.test(token),
    );
    const id = known.find(name) ?? known.within(own) ?? known.within(telling);
    return { id: id ?? guessedId(name, tokens[at], own), isKnown: id !== undefined };
  });
}

/** A position and a capacity in a name such as `Actual_34.05_-86.05_DPV_36MW`. */
export function factsInName(name: string): Pick<Site, 'position' | 'attributes'> {
  const [lat, lon] = (POSITION.exec(name) ?? []).slice(1).map(Number);
  const [, capacity, unit] = /(?<![\d.])(\d+(?:\.\d+)?) ?([kM]W)p?(?![a-z])/.exec(name) ?? [];
  return {
    position: Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : null,
    ...(capacity && { attributes: { [`capacity_${unit.toLowerCase()}`]: Number(capacity) } }),
  };
}
