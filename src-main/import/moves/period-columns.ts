/** The columns of a station table that say when each row holds. */
import { DATE_ORDERS, type DateOrder } from '../../../src-shared/domain/import-settings.ts';
import { isMissingMark } from '../cells/missing.ts';
import {
  isBareDate,
  isPeriodEnd,
  isPeriodStart,
  isTime,
  type HeadingTest,
} from '../cells/vocabulary.ts';
import { meetFault, type ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { SiteTable } from '../places/site-table.ts';
import { labelOf } from '../readings/named-column.ts';
import type { InputColumn } from '../readings/structure.ts';
import { shareOf } from '../tally.ts';
import { numericTimesOf } from '../times/numeric-stamps.ts';
import { looseDayMs, packed } from '../times/stamp-list.ts';
import { DAY_MS, dayMsOf, MINUTE_MS, parseStamp, type Stamp } from '../times/stamp.ts';
import type { WallClock } from '../times/zone.ts';
import type { StationStay } from './stays.ts';

interface DateColumn {
  readonly column: InputColumn;
  /** For each row: undefined where the period is left open, and null where it cannot be read. */
  readonly stamps: readonly (Stamp | null | undefined)[];
}

export interface PeriodColumns {
  readonly from?: DateColumn;
  readonly to?: DateColumn;
}

/** Such as "present", or the year 9999 of a database. */
const isOpen = (cell: string): boolean =>
  !/[1-9]/.test(cell) ||
  isMissingMark(cell) ||
  /^-9+$|^[2-9]999(\D|1231|$)|\D[2-9]999\b/.test(cell);

/** Unless ids repeat, numbers under "from" may as well be junctions, and years be a covariate. */
function datesIn(column: InputColumn, hasRepeats: boolean): DateColumn | undefined {
  const dated = column.cells.filter((cell) => !isOpen(cell));
  const mayBeNumbers =
    hasRepeats || isTime(column.heading) || dated.every((cell) => /^(1[89]|20)\d{6}$/.test(cell));
  const numeric = mayBeNumbers ? numericTimesOf(dated) : undefined;
  const read = (cell: string): Stamp | null => numeric?.read(cell) ?? parseStamp(cell);
  if (dated.length > 0 && shareOf(dated, read) < 0.5) return undefined;
  return { column, stamps: column.cells.map((cell) => (isOpen(cell) ? undefined : read(cell))) };
}

/** None in a table that is that of the readings too, whose dates are no periods. */
export function periodColumnsIn(
  { columns, table }: SiteTable,
  ids: readonly string[],
  { settings }: ImportContext,
): PeriodColumns {
  if (settings.readings?.includes(table.file)) return {};
  const hasRepeats = new Set(ids).size < ids.length;
  const headed = (is: HeadingTest): DateColumn[] =>
    columns
      .filter(({ heading }) => is(heading))
      .flatMap((column) => datesIn(column, hasRepeats) ?? []);
  // Beside the date on which a station opened, that of each of its rows varies more.
  const variety = ({ column }: DateColumn): number => new Set(column.cells).size;
  const best = (is: HeadingTest): DateColumn | undefined =>
    headed(is)
      .sort((a, b) => variety(b) - variety(a))
      .at(0);
  const [from, to] = [best(isPeriodStart) ?? best(isBareDate), best(isPeriodEnd)];
  return [from, to].some((each) => each?.stamps.some(Boolean)) ? { from, to } : {};
}

const dayOf = ({ date, isLoose }: Stamp, order: DateOrder): number =>
  isLoose ? looseDayMs(packed(date), order) : dayMsOf(...date);

/** How many periods begin on the day after another ends. */
function jointsIn({ from, to }: PeriodColumns, order: DateOrder): number {
  const daysIn = (dates?: DateColumn): number[] =>
    dates?.stamps.flatMap((stamp) => (stamp ? dayOf(stamp, order) : [])) ?? [];
  const ends = new Set(daysIn(to));
  return daysIn(from).filter((dayMs) => ends.has(dayMs - DAY_MS)).length;
}

/** Those that the table's dates allow; of several, that of the readings, or the one that joins periods. */
function ordersOf(columns: PeriodColumns, { settings, findings }: ImportContext): DateOrder[] {
  const best = (
    orders: readonly DateOrder[],
    scoreOf: (order: DateOrder) => number,
  ): DateOrder[] => {
    const scores = orders.map(scoreOf);
    return orders.filter((_, at) => scores[at] === Math.max(...scores));
  };
  const stamps = [columns.from, columns.to].flatMap((each) => each?.stamps ?? []);
  const possible = best(DATE_ORDERS, (order) =>
    shareOf(stamps, (stamp) => stamp && !Number.isNaN(dayOf(stamp, order))),
  );
  const told = settings.dateOrder ?? findings.detectedAs('dateOrder');
  return best(possible, (order) => (order === told ? Infinity : jointsIn(columns, order)));
}

/** An end includes the whole of the year, month, day or minute that it names. */
function endOf(wallMs: number, text: string, { clockMs }: Stamp): number {
  if (clockMs === DAY_MS) return wallMs;
  if (clockMs > 0) return wallMs + MINUTE_MS;
  const day = new Date(wallMs);
  const isMonth = /^(\d{4}\D?\d\d?|\d\d?\D\d{4}|\p{L}+\W+\d{4})$/u.test(text);
  const months = /^\d{4}$/.test(text) ? 12 : Number(isMonth && day.getUTCDate() === 1);
  return months ? day.setUTCMonth(day.getUTCMonth() + months) : wallMs + DAY_MS;
}

/**
 * Reads a row's period. Where nothing depends on it (`isNeeded` is false), a date that is unreadable
 * or has two meanings leaves that end open.
 */
export function periodReader(
  columns: PeriodColumns,
  { table, rows }: SiteTable,
  clock: WallClock,
  context: ImportContext,
): (row: number, isNeeded: boolean) => Omit<StationStay, 'site'> {
  const orders = ordersOf(columns, context);

  function read(side: keyof PeriodColumns, row: number, isNeeded: boolean): number | undefined {
    const dates = columns[side];
    const stamp = dates?.stamps[row];
    if (!dates || stamp === undefined) return undefined;
    const [text, at] = [dates.column.cells[row], { file: table.file, line: rows[row].line }];
    const days = [...new Set(orders.map((order) => (stamp ? dayOf(stamp, order) : NaN)))];
    if (stamp && days.length === 1 && !Number.isNaN(days[0])) {
      const writtenMs = days[0] + stamp.clockMs;
      const wallMs = side === 'to' ? endOf(writtenMs, text, stamp) : writtenMs;
      const { offsetMinutes } = stamp;
      return Number.isFinite(offsetMinutes)
        ? clock.wallOf(wallMs - offsetMinutes * MINUTE_MS)
        : wallMs;
    }
    if (!isNeeded) return undefined;
    const cell = `${quoted(text)} in column ${quoted(labelOf(dates.column))}`;
    if (days.length > 1) {
      throw new SettingNeeded(
        `${cell} dates a station's move, and its day and month could be either way round.`,
        `Say which with ${orders.map((order) => `--date-order ${order}`).join(' or ')}.`,
        { setting: 'dateOrder', choices: orders, at },
      );
    }
    const [cause, remedy] = [`${cell} is not a date.`, 'Write it like 2024-03-31'];
    meetFault(context, { kind: 'faultyCells', cause, remedy, at });
    return undefined;
  }

  return (row, isNeeded) => ({
    fromMs: read('from', row, isNeeded) ?? -Infinity,
    toMs: read('to', row, isNeeded) ?? Infinity,
  });
}
