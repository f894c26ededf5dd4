import { BELOW_LIMIT_RULES } from '../../../src-shared/domain/import-settings.ts';
import { GAP_NUMBERS, isMissingMark } from '../cells/missing.ts';
import { isNumeral, parseDecimal, parseNumber } from '../cells/numbers.ts';
import { meetFault } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { ChangeKind } from '../findings.ts';
import type { DecimalMark, Row } from '../formats/table.ts';
import type { Reading } from './collected.ts';
import type { LabelledSeries } from './shape.ts';

const LARGEST_FLOAT32 = 3.4e38;
const SHARES_OF_LIMIT = { half: 0.5, zero: 0, limit: 1, missing: NaN };
const MOST_FLAGS = 50;

/** Turns the cells of one table into readings, NaN for a gap, and counts what it drops. */
export function valueReader(
  file: string,
  decimal: DecimalMark,
  reading: Reading,
): (row: Row, series: LabelledSeries) => number {
  const { settings, findings, collected } = reading;
  const { missing = [], notMissing = [], min = -Infinity, max = Infinity } = settings;
  const { keptFlags } = collected;
  const kept = notMissing.map(parseDecimal);
  const gaps = [...GAP_NUMBERS.filter((gap) => !kept.includes(gap)), ...missing.map(parseDecimal)];
  const marks = new Set(missing.map((mark) => mark.trim().toLowerCase()));
  const gapNumbers = new Set(gaps.map(Math.fround));
  /** Nearly all readings are above this, and need no look-up. */
  const largestGapNumber = Math.max(...[...gapNumbers].filter(Number.isFinite));

  function drop(kind: ChangeKind, { line }: Row): number {
    findings.count(kind, 1, { file, line });
    return NaN;
  }

  function isDropped(row: Row, { column, drops }: LabelledSeries['flags'][number]): boolean {
    const flag = row.text(column);
    if (flag === '' || drops(flag)) return flag !== '';
    const count = keptFlags.get(flag);
    if (count || keptFlags.size < MOST_FLAGS) keptFlags.set(flag, (count ?? 0) + 1);
    return false;
  }

  function fromText(row: Row, { column, label, flags }: LabelledSeries): number {
    const text = row.text(column);
    if (text === '') return NaN;
    if (marks.has(text.toLowerCase()) || isMissingMark(text)) return drop('marked', row);
    const value = parseNumber(text, decimal);
    if (Math.abs(value) < LARGEST_FLOAT32) return value;
    if (GAP_NUMBERS.includes(parseDecimal(text))) return parseDecimal(text);
    if (flags.some((flag) => flag.drops(row.text(flag.column)))) return drop('flagged', row);
    const limit = text.startsWith('<') ? parseNumber(text.slice(1).trim(), decimal) : NaN;
    if (Math.abs(limit) < LARGEST_FLOAT32) return belowLimit(limit, row);
    const hasOtherMark = Number.isNaN(value) && isNumeral(text);
    const fault = hasOtherMark
      ? `does not fit the decimal mark "${decimal}" of the others`
      : Number.isNaN(value)
        ? 'is not a number'
        : 'is too large';
    meetFault(reading, {
      kind: 'faultyCells',
      cause: `${quoted(text)} in column ${quoted(label)} ${fault}.`,
      remedy: `Correct it, ${hasOtherMark ? 'set --decimal' : 'declare it a gap with --missing'}`,
      at: { file, line: row.line },
    });
    return NaN;
  }

  function belowLimit(limit: number, row: Row): number {
    const rule = settings.belowLimit;
    drop('belowLimit', row);
    if (rule) return limit * SHARES_OF_LIMIT[rule];
    throw new SettingNeeded(
      `"<${limit}" is below a detection limit, and not a number.`,
      'Say what such readings count as with --below-limit half, zero, limit or missing.',
      {
        setting: 'belowLimit',
        choices: BELOW_LIMIT_RULES,
        at: { file, line: row.line },
      },
    );
  }

  return (row, series) => {
    let value = row.number(series.column, decimal);
    if (!(Math.abs(value) < LARGEST_FLOAT32)) value = fromText(row, series);
    if (Number.isNaN(value)) return NaN;
    const stored = Math.fround(value);
    if (stored <= largestGapNumber && gapNumbers.has(stored)) return drop('marked', row);
    if (series.flags.length > 0 && series.flags.some((flag) => isDropped(row, flag)))
      return drop('flagged', row);
    return value < min || value > max ? drop('outOfRange', row) : value;
  };
}
