import { isNumeral } from '../cells/numbers.ts';
import { isTime } from '../cells/vocabulary.ts';
import { mostCommon, shareOf } from '../tally.ts';

type Split = (line: string) => string[];
type Span = [start: number, end: number];

const wordsOf: Split = (line) =>
  (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^"(.*)"$/, '$1'));
const phrasesOf: Split = (line) => line.trim().split(/\s{2,}/);

/** Keeps "2024-01-05 13:00" in one cell. */
const stampsAndWordsOf: Split = (line) =>
  line.match(/\d[\d./-]{5,9} \d\d?:\d\d\S*(?: [AP]M\b)?|\S+/gi) ?? [];

/** The stretches of the line that some row writes in. Words of one name stay together. */
function spansOf(body: readonly string[]): Span[] {
  const isUsed: boolean[] = [];
  for (const line of body) for (let at = 0; at < line.length; at++) isUsed[at] ||= line[at] !== ' ';
  const picture = Array.from(isUsed, (used) => (used ? 'x' : ' ')).join('');
  const isWords = ([start, end]: Span): boolean =>
    body.some((line) => /\p{L}/u.test(line.slice(start, end)));
  const spans: Span[] = [];
  for (const { index, 0: run } of picture.matchAll(/x+/g)) {
    const [last, span]: [Span | undefined, Span] = [spans.at(-1), [index, index + run.length]];
    const isRare = shareOf(body, (line) => line.slice(...span).trim()) < 0.5;
    if (last && last[1] === index - 1 && isRare && isWords(last) && isWords(span))
      last[1] = span[1];
    else spans.push(span);
  }
  return spans;
}

/** Gives each phrase or word to the column that it overlaps most, or else lies nearest to. */
function byPosition(line: string, spans: readonly Span[]): string[] {
  const cells = spans.map(() => '');
  for (const { index, 0: word } of line.matchAll(/\S+/g)) {
    const overlaps = spans.map(
      ([start, end]) => Math.min(end, index + word.length) - Math.max(start, index),
    );
    const column = overlaps.indexOf(Math.max(...overlaps));
    cells[column] += cells[column] ? ` ${word}` : word;
  }
  return cells;
}

const uncommented = (line: string): string => line.replace(/^#\s*/, '');

/** Sensors' ids may be numbers, so a line that names the time is one too. */
function isHeading(line: string): boolean {
  const words = wordsOf(line);
  return line.startsWith('#') || isTime(words[0] ?? '') || !words.some(isNumeral);
}

/**
 * How to split lines whose columns are set apart by spaces. Where every row has as many words as
 * the others, words are cells. Otherwise some cells are blank or hold spaces, and position decides.
 */
export function alignedSplitter(lines: readonly string[]): Split {
  const numbered = lines.filter((line) => !isHeading(line));
  const body = numbered.slice(Math.min(20, Math.floor(numbered.length / 4)));
  const headings = lines.filter(isHeading).map(uncommented);
  const widthBy = (split: Split): number => mostCommon(body.map((line) => split(line).length)) ?? 0;
  const isEven = (split: Split): boolean => {
    const width = widthBy(split);
    return width > 1 && body.every((line) => split(line).length === width);
  };
  const fitsHeadings = (split: Split): boolean => {
    const width = widthBy(split);
    return headings.some((line) => split(line).length === width);
  };
  const ways = [wordsOf, stampsAndWordsOf, phrasesOf];
  const even = ways.filter(isEven);
  const spans = spansOf(body);
  const isAligned =
    spans.length >= widthBy(phrasesOf) &&
    spans.length > 1 &&
    body.some((line) => /\S {2}/.test(line));
  const plain =
    even.find(fitsHeadings) ??
    (isAligned ? undefined : (even[0] ?? ways.find(fitsHeadings) ?? wordsOf));
  if (plain) return (line) => plain(uncommented(line));
  return (line) => {
    if (!isHeading(line)) return byPosition(line, spans);
    const whole = [phrasesOf, wordsOf]
      .map((split) => split(uncommented(line)))
      .find((cells) => cells.length === spans.length);
    return whole ?? byPosition(line, spans);
  };
}
