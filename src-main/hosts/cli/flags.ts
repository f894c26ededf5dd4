import { InvalidArgumentError, Option } from 'commander';

/** Parsers of flag values. Ranges are left to the request's schema. */

export function numberFlag(text: string): number {
  const value = Number(text);
  if (text.trim() === '' || !Number.isFinite(value)) {
    throw new InvalidArgumentError('Give a number, with a point for decimals.');
  }
  return value;
}

export function listFlag(text: string): string[] {
  return [...new Set(text.split(',').map((item) => item.trim()))].filter((item) => item !== '');
}

const LONGEST_RANGE = 10_000;

/** "0,1,5", with ranges such as "0-4". */
export function integersFlag(text: string): number[] {
  const integers = listFlag(text).flatMap((item) => {
    const [, first, last = first] = /^(\d+)(?:[-–](\d+))?$/.exec(item) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length >= 1 && length <= LONGEST_RANGE)) {
      throw new InvalidArgumentError('Give whole numbers, such as 0,1,2 or 0-4.');
    }
    return Array.from({ length }, (_, offset) => Number(first) + offset);
  });
  return [...new Set(integers)];
}

export function portFlag(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 65535.');
}

export const atOption = (): Option =>
  new Option('--at <time>', 'the same as --from and --to together').conflicts(['from', 'to']);

/** What a flag that may be repeated was given. */
export const textsOf = (flag: unknown): string[] => [flag ?? []].flat().map(String);
