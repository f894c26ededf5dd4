import type { DecimalMark, Row, VisitRow } from '../formats/table.ts';

const [LINE_FEED, RETURN, SPACE, QUOTE, MINUS, ZERO] = [...'\n\r "-0'].map((c) => c.charCodeAt(0));
const END_OF_FILE = '\x1a';
/** Up to this many digits make an exact integer, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** `="007"`, `'01:00'` and `'=x` are how exports keep a spreadsheet from changing a cell. */
function unguarded(cell: string): string {
  if (cell[0] !== "'" && cell[0] !== '=') return cell;
  return cell.replace(/^="(.*)"$|^'(.*)'$|^'(?=[\d=+@-])/, '$1$2').trim();
}

/**
 * Splits delimited text (RFC 4180, with any line ending) and is itself the current row. This is the
 * importer's hot loop: it notes where cells lie and makes no string for a cell that is a number.
 */
export class RowSplitter implements Row {
  line = 1;
  width = 0;
  #text = '';
  /** Each cell's start and end in the text. */
  readonly #bounds: number[] = [];
  #linesInQuotes = 0;
  readonly #delimiter: number;
  readonly #quote: number;

  constructor(delimiter: string, hasQuotes: boolean) {
    this.#delimiter = delimiter.charCodeAt(0);
    this.#quote = hasQuotes ? QUOTE : -1;
  }

  /** Visits the whole rows of `text`. Returns what is left over, or null once told to stop. */
  split(text: string, isLast: boolean, visit: VisitRow): string | null {
    this.#text = text;
    for (let at = 0; ;) {
      const end = this.#findCells(at);
      const mayContinue = end === text.length - 1 && !isLast && text.charCodeAt(end) === RETURN;
      if (end < 0 || mayContinue) return text.slice(at);
      if (!this.#isBlank() && visit(this)) return null;
      this.line += 1 + this.#linesInQuotes;
      at = end + (text.startsWith('\r\n', end) ? 2 : 1);
    }
  }

  raw(column: number): string {
    return this.#text.slice(this.#bounds[2 * column], this.#bounds[2 * column + 1]);
  }

  text(column: number): string {
    if (column >= this.width) return '';
    const raw = this.raw(column);
    const cell = (raw.endsWith('\0') ? raw.slice(0, raw.indexOf('\0')) : raw).trim();
    const isQuoted = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
    return unguarded(isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell);
  }

  number(column: number, decimal: DecimalMark): number {
    if (column >= this.width) return NaN;
    const text = this.#text;
    const end = this.#bounds[2 * column + 1];
    let at = this.#bounds[2 * column];
    const isNegative = text.charCodeAt(at) === MINUS;
    if (isNegative) at++;
    const mark = decimal.charCodeAt(0);
    let whole = 0;
    let digits = 0;
    let digitsBeforeMark = -1;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        whole = whole * 10 + (code - ZERO);
        digits++;
      } else if (code === mark && digitsBeforeMark < 0) digitsBeforeMark = digits;
      else return NaN;
    }
    if (digits === 0 || digits > EXACT_DIGITS) return NaN;
    const value = digitsBeforeMark < 0 ? whole : whole / POWERS_OF_TEN[digits - digitsBeforeMark];
    return isNegative ? -value : value;
  }

  #isBlank(): boolean {
    for (let column = 0; column < this.width; column++) {
      if (!['', END_OF_FILE].includes(this.text(column))) return false;
    }
    return true;
  }

  /** Returns where the row ends, or −1 if the text ends first. */
  #findCells(from: number): number {
    const text = this.#text;
    const bounds = this.#bounds;
    const delimiter = this.#delimiter;
    const quote = this.#quote;
    let count = 0;
    let start = from;
    this.#linesInQuotes = 0;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter || code === LINE_FEED || code === RETURN) {
        bounds[count++] = start;
        bounds[count++] = at;
        start = at + 1;
        if (code === delimiter) continue;
        this.width = count / 2;
        return at;
      }
      if (at !== start) continue;
      if (code === SPACE && quote >= 0) start++;
      else if (code === quote && (at = this.#closingQuote(at)) < 0) break;
    }
    return -1;
  }

  #closingQuote(opening: number): number {
    const text = this.#text;
    for (let at = opening + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED) this.#linesInQuotes++;
      else if (code === QUOTE && text.charCodeAt(++at) !== QUOTE) return at - 1;
    }
    return -1;
  }
}
