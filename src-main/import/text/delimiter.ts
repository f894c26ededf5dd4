import { isNumeral } from '../cells/numbers.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import { mostCommon } from '../tally.ts';
import { parseStamp } from '../times/stamp.ts';

/** In order of trust: a comma may be a decimal mark, and a space part of a time. */
const DELIMITERS = [
  { mark: '\t', setting: 'tab', words: 'tabs' },
  { mark: ';', setting: ';', words: 'semicolons' },
  { mark: '|', setting: '|', words: 'bars' },
  { mark: ',', setting: ',', words: 'commas' },
  { mark: ' ', setting: 'space', words: 'spaces' },
];

export function delimiterName(mark: string): { setting: string; words: string } {
  return DELIMITERS.find((known) => known.mark === mark) ?? { setting: mark, words: quoted(mark) };
}

function givenDelimiter(given: string): string {
  const name = given === '\\t' ? 'tab' : given.toLowerCase();
  const known = DELIMITERS.find(({ setting, words }) => name === setting || `${name}s` === words);
  if (known || given.length === 1) return known?.mark ?? given;
  throw new SettingNeeded(
    `${quoted(given)} is not a delimiter.`,
    'Give --delimiter one character, "tab" or "space".',
    { setting: 'delimiter' },
  );
}

/** The share of cells that are whole numbers or times: a wrong delimiter leaves few. */
function cleanShare(rows: readonly (readonly string[])[]): number {
  const cells = rows.slice(-20).flatMap((row) => row.slice(0, 30).map((cell) => cell.trim()));
  return cells.filter((cell) => isNumeral(cell) || parseStamp(cell)).length / cells.length;
}

interface Fit {
  readonly mark: string;
  /** The share of lines that it splits, with half marks for an unusual number of cells. */
  readonly share: number;
  readonly clean: number;
  readonly hasHeadings: boolean;
}

function fitOf(mark: string, body: readonly string[], lines: readonly string[]): Fit {
  const split = (line: string): string[] =>
    mark === ' ' ? line.trim().split(/\s+/) : line.split(mark);
  const rows = body.map(split).filter((row) => row.length > 1);
  const width = mostCommon(rows.map((row) => row.length));
  const even = rows.filter((row) => row.length === width);
  return {
    mark,
    share: (rows.length + even.length) / 2 / body.length,
    clean: even.length > 0 ? cleanShare(even) : 0,
    hasHeadings: lines.some((line) => /\p{L}{2}/u.test(line) && split(line).length === width),
  };
}

/** A comma that cannot be a decimal mark. */
const SEPARATING_COMMA = /\D,|,\D|,$|,\d+,|\.\d+,/;

/** A space where the columns are aligned, and a comma where there is only one column. */
export function delimiterOf(lines: readonly string[], given: string | undefined): string {
  if (given !== undefined) return givenDelimiter(given);
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0] ?? '');
  if (declared) return declared[1];
  const bare = lines
    .filter((line) => !line.startsWith('#'))
    .map((line) => line.replace(/"[^"]*"/g, 'q'));
  const withNumbers = bare.filter((line) => /\d/.test(line));
  const body = (withNumbers.length > 0 ? withNumbers : bare).slice(-100);
  const spaces = fitOf(' ', body, bare);
  const marks = DELIMITERS.filter(({ mark }) => mark !== ' ').map(({ mark }) =>
    fitOf(mark, body, bare),
  );
  const bestShare = Math.max(...marks.map(({ share }) => share));
  const best = marks.find(({ share }) => share > 0 && share >= 0.6 * bestShare);
  if (spaces.clean === 0) return best?.mark ?? ',';
  if (!best || best.share < 0.3 * spaces.share) return ' ';
  const areDecimalCommas =
    best.mark === ',' && !best.hasHeadings && !body.some((line) => SEPARATING_COMMA.test(line));
  return areDecimalCommas && spaces.clean > best.clean ? ' ' : best.mark;
}
