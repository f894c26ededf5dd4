import { BELOW_LIMIT_RULES } from '../../../src-shared/domain/import-settings.ts';
import { GAP_NUMBERS, isMissingMark } from '../cells/missing.ts';
import { isNumeral, parseDecimal, parseNumber } from '../cells/numbers.ts';
import { meetFault, type ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { ChangeKind } from '../findings.ts';
import type { DecimalMark, Row } from '../formats/table.ts';
import type { LabelledSeries } from './shape.ts';

const LARGEST_FLOAT32 = 3.4e38;
const SHARES_OF_LIMIT = { half: 0.5, zero: 0, limit: 1, missing: NaN };
const MOST_FLAGS = 50;

/** Turns the cells of one table into readings, NaN for a gap, and counts what it drops. */
export class ValueReader {
  readonly #file: string;
  readonly #decimal: DecimalMark;
  readonly #context: ImportContext;
  readonly #marks: ReadonlySet<string>;
  readonly #gapNumbers: ReadonlySet<number>;
  /** Nearly all readings are above this, and need no look-up. */
  readonly #largestGapNumber: number;
  readonly #keptFlags: Map<string, number>;
  readonly #min: number;
  readonly #max: number;

  constructor(
    file: string,
    decimal: DecimalMark,
    keptFlags: Map<string, number>,
    context: ImportContext,
  ) {
    const { missing = [], notMissing = [], min = -Infinity, max = Infinity } = context.settings;
    const kept = notMissing.map(parseDecimal);
    const gaps = [
      ...GAP_NUMBERS.filter((gap) => !kept.includes(gap)),
      ...missing.map(parseDecimal),
    ];
    this.#file = file;
    this.#decimal = decimal;
    this.#context = context;
    this.#keptFlags = keptFlags;
    this.#marks = new Set(missing.map((mark) => mark.trim().toLowerCase()));
    this.#gapNumbers = new Set(gaps.map(Math.fround));
    this.#largestGapNumber = Math.max(...[...this.#gapNumbers].filter(Number.isFinite));
    this.#min = min;
    this.#max = max;
  }

  read(row: Row, series: LabelledSeries): number {
    let value = row.number(series.column, this.#decimal);
    if (!(Math.abs(value) < LARGEST_FLOAT32)) value = this.#fromText(row, series);
    if (Number.isNaN(value)) return NaN;
    const stored = Math.fround(value);
    if (stored <= this.#largestGapNumber && this.#gapNumbers.has(stored))
      return this.#drop('marked', row);
    if (series.flags.length > 0 && series.flags.some((flag) => this.#isDropped(row, flag)))
      return this.#drop('flagged', row);
    return value < this.#min || value > this.#max ? this.#drop('outOfRange', row) : value;
  }

  #drop(kind: ChangeKind, { line }: Row): number {
    this.#context.findings.count(kind, 1, { file: this.#file, line });
    return NaN;
  }

  #isDropped(row: Row, { column, drops }: LabelledSeries['flags'][number]): boolean {
    const flag = row.text(column);
    if (flag === '' || drops(flag)) return flag !== '';
    const count = this.#keptFlags.get(flag);
    if (count || this.#keptFlags.size < MOST_FLAGS) this.#keptFlags.set(flag, (count ?? 0) + 1);
    return false;
  }

  #fromText(row: Row, { column, label, flags }: LabelledSeries): number {
    const text = row.text(column);
    if (text === '') return NaN;
    if (this.#marks.has(text.toLowerCase()) || isMissingMark(text))
      return this.#drop('marked', row);
    const value = parseNumber(text, this.#decimal);
    if (Math.abs(value) < LARGEST_FLOAT32) return value;
    if (GAP_NUMBERS.includes(parseDecimal(text))) return parseDecimal(text);
    if (flags.some((flag) => flag.drops(row.text(flag.column)))) return this.#drop('flagged', row);
    const limit = text.startsWith('<') ? parseNumber(text.slice(1).trim(), this.#decimal) : NaN;
    if (Math.abs(limit) < LARGEST_FLOAT32) return this.#belowLimit(limit, row);
    const hasOtherMark = Number.isNaN(value) && isNumeral(text);
    const fault = hasOtherMark
      ? `does not fit the decimal mark "${this.#decimal}" of the others`
      : Number.isNaN(value)
        ? 'is not a number'
        : 'is too large';
    meetFault(this.#context, {
      kind: 'faultyCells',
      cause: `${quoted(text)} in column ${quoted(label)} ${fault}.`,
      remedy: `Correct it, ${hasOtherMark ? 'set --decimal' : 'declare it a gap with --missing'}`,
      at: { file: this.#file, line: row.line },
    });
    return NaN;
  }

  #belowLimit(limit: number, row: Row): number {
    const rule = this.#context.settings.belowLimit;
    this.#drop('belowLimit', row);
    if (rule) return limit * SHARES_OF_LIMIT[rule];
    throw new SettingNeeded(
      `"<${limit}" is below a detection limit, and not a number.`,
      'Say what such readings count as with --below-limit half, zero, limit or missing.',
      {
        setting: 'belowLimit',
        choices: BELOW_LIMIT_RULES,
        at: { file: this.#file, line: row.line },
      },
    );
  }
}
