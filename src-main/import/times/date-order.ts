import { DATE_ORDERS, type DateOrder } from '../../../src-shared/domain/import-settings.ts';
import type { ImportContext } from '../context.ts';
import { SettingNeeded } from '../faults.ts';
import { looseDayMs, partsOf, type LooseDate, type StampList } from './stamp-list.ts';
import { DAY_MS } from './stamp.ts';

const WORDS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
const written = (date: LooseDate): string =>
  partsOf(date)
    .map((part) => String(part).padStart(2, '0'))
    .join('/');

/** How many days, or months, a series would span if its dates were read in this order. */
function spanOf(dates: readonly LooseDate[], order: DateOrder, hasClocks: boolean): number {
  const days = dates.map((date) => looseDayMs(date, order)).sort((a, b) => a - b);
  const spanDays = (days[days.length - 1] - days[0]) / DAY_MS;
  const isMonthly = !hasClocks && new Set(days.map((day) => new Date(day).getUTCDate())).size === 1;
  return 1 + Math.round(isMonthly ? spanDays / 30.44 : spanDays);
}

function refuseImpossible(stamps: StampList, orders: readonly DateOrder[]): never {
  const faultsOf = (order: DateOrder): [LooseDate, number][] =>
    [...stamps.looseDates].filter(([date]) => Number.isNaN(looseDayMs(date, order)));
  const [order] = orders.toSorted((a, b) => faultsOf(a).length - faultsOf(b).length);
  const [[date, stamp]] = faultsOf(order);
  throw new SettingNeeded(
    `${written(date)} is not a date when read ${WORDS[order]}, as the others are.`,
    'Correct it, or check --date-order.',
    { setting: 'dateOrder', choices: DATE_ORDERS, at: stamps.location(stamp) },
  );
}

/** Settled by a date that reads only one way, else by the series' regularity, else by the user. */
export function dateOrderOf(stamps: StampList, { settings, findings }: ImportContext): DateOrder {
  const dates = [...stamps.looseDates.keys()];
  if (dates.length === 0) return 'ymd';
  const allowed = settings.dateOrder ? [settings.dateOrder] : DATE_ORDERS;
  const possible = allowed.filter((order) =>
    dates.every((date) => !Number.isNaN(looseDayMs(date, order))),
  );
  if (possible.length === 0) refuseImpossible(stamps, allowed);
  const hasClocks = stamps.wallsMs(possible[0]).some((wallMs) => wallMs % DAY_MS !== 0);
  const [best, ...rest] = possible
    .map((order) => ({ order, span: spanOf(dates, order, hasClocks) }))
    .sort((a, b) => a.span - b.span);
  const differs = (order: DateOrder) => (date: LooseDate) =>
    looseDayMs(date, order) !== looseDayMs(date, best.order);
  const isRival = ({ order, span }: typeof best): boolean =>
    dates.some(differs(order)) &&
    span < (best.span === dates.length ? best.span + 1 : 3 * best.span);
  const rivals = rest.filter(isRival);
  const [rival] = rivals;
  if (rival) {
    const date = dates.find(differs(rival.order)) ?? dates[0];
    const choices = [best, ...rivals].map(({ order }) => order);
    throw new SettingNeeded(
      `Dates such as ${written(date)} could be ${choices.map((order) => WORDS[order]).join(' or ')}.`,
      `Say which with ${choices.map((order) => `--date-order ${order}`).join(' or ')}.`,
      { setting: 'dateOrder', choices, at: stamps.location(stamps.looseDates.get(date) ?? 0) },
    );
  }
  const reason = rest.length > 0 ? ', which makes the series the most regular' : '';
  findings.detect('dateOrder', best.order, `Dates are read ${WORDS[best.order]}${reason}.`);
  return best.order;
}
