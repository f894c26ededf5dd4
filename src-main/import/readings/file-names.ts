import type { Site } from '../../../src-shared/geography.ts';
import { stemOf } from '../files/source-file.ts';
import type { Table } from '../formats/table.ts';
import { tokensOf, type KnownIds } from '../ids.ts';

const DATES =
  /(?<![\d.])(?:(?:19|20)\d\d[-_.]?(?:0[1-9]|1[0-2])(?:[-_.]?[0-3]\d(?:T?\d{4,6})?)?|\d\d[-.]\d\d[-.](?:19|20)\d\d)(?!\d)/g;
const YEAR = /^(?:19|20)\d\d$/;
const MONTH =
  /^(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(tember)?|oct(ober)?|nov(ember)?|dec(ember)?)$/i;

const undated = (name: string): string[] =>
  tokensOf(name.replace(DATES, ' ').replace(/ \(\d\)$/, ''));

/** The parts of the tables' paths, from which those that tell them apart are taken. */
function namesOf(tables: readonly Table[]): string[] {
  const areSheets = new Set(tables.map(({ sheet }) => sheet)).size > 1;
  const stems = tables.map(({ file, book, sheet }) => (areSheets && sheet) || stemOf(book ?? file));
  const folders = tables.map(({ file }) => file.split(/[\\/]/).at(-2) ?? '');
  const differ = (names: readonly string[]): boolean =>
    new Set(
      names.map((name) =>
        undated(name)
          .filter((token) => !YEAR.test(token))
          .join(),
      ),
    ).size > 1;
  return !differ(stems) && differ(folders) ? folders : stems;
}

/** The sensor that each table is of, going by its name alone. */
export function idsFromNames(
  tables: readonly Table[],
  known: KnownIds,
): Map<Table, { id: string; isKnown: boolean }> {
  const names = namesOf(tables);
  const tokens = names.map(undated);
  const isShared = (token: string): boolean => tokens.every((others) => others.includes(token));
  const shared = new Set(tokens[0].filter(isShared));
  const isPeriod = (token: string): boolean => YEAR.test(token) || MONTH.test(token);
  const own = tokens.map((all) => all.filter((token) => !shared.has(token)));
  const areNumberedLikeYears =
    own.every((all) => all.length === 1 && YEAR.test(all[0])) &&
    /(id|station|site|sensor)\W?_?\d{4}/i.test(names[0]);
  const guess = (at: number): string => {
    if (
      POSITION.test(names[at]) ||
      (/^[\p{L}\s.'-]+$/u.test(names[at]) && own[at].some((token) => !isPeriod(token)))
    )
      return names[at];
    const telling = own[at].filter((token) => areNumberedLikeYears || !isPeriod(token));
    const number = tokens[at].find((token) => /^\d{4,}$/.test(token) && !YEAR.test(token));
    if (telling.length === 0)
      return number ?? (tokens[at].filter((token) => shared.has(token)).join('_') || names[at]);
    return telling.length === tokensOf(names[at]).length ? names[at] : telling.join('_');
  };
  return new Map(
    tables.map((table, at) => {
      const id =
        known.find(names[at]) ??
        known.within(own[at]) ??
        known.within(
          tokens[at].filter(
            (token) => own[at].length === 0 || own[at].includes(token) || /\D/.test(token),
          ),
        );
      return [table, { id: id ?? guess(at), isKnown: id !== undefined }];
    }),
  );
}

const POSITION = /(?<![\d.])(-?\d\d?\.\d+)[_, ]+(-?\d{1,3}\.\d+)(?![\d.])/;

/** A position and a capacity in a name such as `Actual_34.05_-86.05_DPV_36MW`. */
export function factsInName(name: string): Pick<Site, 'position' | 'attributes'> {
  const [lat, lon] = (POSITION.exec(name) ?? []).slice(1).map(Number);
  const [, capacity, unit] = /(?<![\d.])(\d+(?:\.\d+)?) ?([kM]W)p?(?![a-z])/.exec(name) ?? [];
  return {
    position: Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : null,
    ...(capacity && { attributes: { [`capacity_${unit.toLowerCase()}`]: Number(capacity) } }),
  };
}
