import { keyOf } from '../cells/headings.ts';
import { isFlag, isValidity, quantitiesIn } from '../cells/vocabulary.ts';
import type { ReadSettings } from '../context.ts';
import { filledCells, type InputColumn } from './structure.ts';

const BAD_WORD =
  /^(invalid\w*|inval|bad|suspect\w*|err(or|oneous)?|fault\w*|fail\w*|reject\w*|missing|void|not valid|ungultig|ungültig|no valido)\b/i;
/** Under a heading that asks whether a reading is valid. */
const NOT_VALID = /^(n|no|f|false|0|-\d+|i)$/i;

/** Whether a column holds quality flags: by its heading, or as `v01` follows `h01`. */
export function isFlagColumn(column: InputColumn, before: InputColumn | undefined): boolean {
  const cells = filledCells(column);
  const areCodes = column.kind !== 'number' || cells.every((cell) => /^-?\d+$/.test(cell));
  if (isFlag(column.heading) && !/air quality|water quality/i.test(column.heading)) {
    return (
      areCodes &&
      (column.kind !== 'number' ||
        new Set(cells).size <= 12 ||
        quantitiesIn(column.heading).length > 0)
    );
  }
  const number = /^[vfq](\d\d?)$/.exec(keyOf(column.heading))?.[1];
  const pairs =
    number !== undefined &&
    before &&
    keyOf(before.heading).endsWith(number) &&
    keyOf(before.heading)[0] !== keyOf(column.heading)[0];
  return Boolean(pairs) && areCodes;
}

/** More flags than this belong each to one column. */
const MOST_SHARED_FLAGS = 20;

/** The flags of a column of readings: those that name it, else the one that follows it, else those of the row. */
export function flagsOfColumn(
  column: InputColumn,
  flags: readonly InputColumn[],
  values: readonly InputColumn[],
): InputColumn[] {
  const follows = (flag: InputColumn, { index }: InputColumn): boolean => flag.index === index + 1;
  if (flags.length > MOST_SHARED_FLAGS) return flags.filter((flag) => follows(flag, column));
  const names = (flag: InputColumn, { heading }: InputColumn): boolean =>
    keyOf(heading) !== '' &&
    new RegExp(`^${keyOf(heading)}\\D|\\D${keyOf(heading)}$`).test(keyOf(flag.heading));
  const own = flags.filter((flag) => names(flag, column));
  if (own.length > 0) return [own.find((flag) => follows(flag, column)) ?? own[0]];
  const unnamed = flags.filter((flag) => !values.some((value) => names(flag, value)));
  const areInterleaved =
    unnamed.filter((flag) => values.some((value) => follows(flag, value))).length > 1;
  return areInterleaved ? unnamed.filter((flag) => follows(flag, column)) : unnamed;
}

/** Codes differ between agencies, so a flag drops its reading only where its meaning is plain. */
export function dropTest(
  heading: string,
  legend: ReadonlyMap<string, string>,
  { dropFlags }: ReadSettings,
): (flag: string) => boolean {
  const given = dropFlags && new Set(dropFlags.map((flag) => flag.toLowerCase()));
  const asksValidity = isValidity(heading.replace(/\d+$/, ''));
  return (flag) => {
    const [code] = flag.toLowerCase().split(' ');
    if (given) return given.has(code) || given.has(flag.toLowerCase());
    return BAD_WORD.test(legend.get(code) ?? flag) || (asksValidity && NOT_VALID.test(code));
  };
}
