import type { ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { DecimalMark, Table } from '../formats/table.ts';
import { parseNumber } from './numbers.ts';

/** With a decimal mark, one number in ten would end in 0 and be written shorter than the rest. */
const ENOUGH_GROUPED = 50;
const ENOUGH_CLEAR = 20;

interface Evidence {
  readonly clear: Record<DecimalMark, number>;
  /** Numbers such as 1,234, which read either way. */
  unclear: number;
  firstUnclear?: { text: string; line: number };
  /** Whole numbers below 1,000, and those that would have had a separator. */
  small: number;
  large: number;
}

async function gather(
  table: Table,
  columns: readonly number[],
  firstLine: number,
): Promise<Evidence> {
  const evidence: Evidence = { clear: { '.': 0, ',': 0 }, unclear: 0, small: 0, large: 0 };
  const { clear } = evidence;
  let cells = 0;
  await table.scan((row) => {
    for (const column of row.line < firstLine ? [] : columns) {
      cells++;
      const plain = row.number(column, '.');
      if (plain === row.number(column, ',')) {
        // Neither a whole number nor a typed cell says anything about the mark.
        evidence[Math.abs(plain) < 1000 ? 'small' : 'large']++;
        continue;
      }
      const text = row.text(column);
      const [byPoint, byComma] = [parseNumber(text, '.'), parseNumber(text, ',')];
      if (Number.isNaN(byPoint) !== Number.isNaN(byComma))
        clear[Number.isNaN(byPoint) ? ',' : '.']++;
      else if (byPoint === byComma) evidence[Math.abs(byPoint) < 1000 ? 'small' : 'large']++;
      else if (!Number.isNaN(byPoint)) {
        evidence.unclear++;
        evidence.firstUnclear ??= { text, line: row.line };
      }
    }
    const isPlain = cells > 200_000 && evidence.unclear === 0 && (table.delimiter ?? ',') === ',';
    return isPlain || clear['.'] + clear[','] >= ENOUGH_CLEAR;
  });
  return evidence;
}

function settle(table: Table, evidence: Evidence): DecimalMark {
  const { clear, firstUnclear, unclear, small, large } = evidence;
  if (clear['.'] + clear[','] > 0) return clear[','] > clear['.'] ? ',' : '.';
  if (!firstUnclear) return '.';
  const [mark, other] = firstUnclear.text.includes(',')
    ? ([',', '.'] as const)
    : (['.', ','] as const);
  const isUsual = (mark === ',') === (table.delimiter === ';');
  if (large > 0 || (mark === '.' && (isUsual || small === 0))) return mark;
  if (small === 0 && isUsual) return mark;
  if (small > 0 && unclear >= ENOUGH_GROUPED) return other;
  throw new SettingNeeded(
    `${quoted(firstUnclear.text)} could be ${parseNumber(firstUnclear.text, mark)} or ${parseNumber(firstUnclear.text, other)}.`,
    'Name the decimal mark with --decimal . or --decimal ,',
    { setting: 'decimal', choices: ['.', ','], at: { file: table.file, line: firstUnclear.line } },
  );
}

/** Reads on until the numbers in these columns show which mark they use. */
export async function decimalMarkOf(
  table: Table,
  columns: readonly number[],
  firstLine: number,
  { settings, findings, isAside }: ImportContext,
): Promise<DecimalMark> {
  if (settings.decimal) return settings.decimal;
  const mark = settle(table, await gather(table, columns, firstLine));
  if (!isAside && (table.delimiter !== undefined || mark === ',')) {
    findings.detect('decimal', mark, `Decimals follow a ${mark === ',' ? 'comma' : 'point'}.`);
  }
  return mark;
}
