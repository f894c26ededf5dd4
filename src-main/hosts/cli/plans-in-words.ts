import type { TestedPlan } from '../../../src-shared/api/planning.ts';
import { STRATEGIES, type Backtest } from '../../../src-shared/domain/backtests.ts';
import type { PlannedSite } from '../../../src-shared/domain/plans.ts';
import { errorColumns, positionColumns } from '../../../src-shared/presentation/plan-figures.ts';
import { counted, figure, withUnit } from '../../../src-shared/presentation/words.ts';
import { table, tableOf, type TextColumns } from './terminal.ts';

const paragraphs = (parts: readonly string[]): string => parts.filter(Boolean).join('\n\n');
const asNotes = (notes: readonly string[]): string =>
  notes.map((note) => `Note: ${note}`).join('\n');

export function backtestInWords(backtest: Backtest): string {
  const { quarter, runs, unit, spread, ratio, ratioInterval } = backtest;
  const rows = [...STRATEGIES, { key: 'expected', label: 'Recommended, as foretold' } as const].map(
    ({ key, label }) => [
      label,
      `${figure(backtest[key])}${spread ? ` ± ${figure(spread[key], 2)}` : ''}`,
    ],
  );
  const interval = ratioInterval?.map((end) => end.toFixed(2)).join(' to ');
  return paragraphs([
    `Back-test: ${counted(runs.length, 'trial')} of adding ${quarter} real sensors to ${quarter} others.`,
    table(['Choice', withUnit('Mean absolute error', unit)], rows),
    ratio === null
      ? ''
      : `Recommended over random: ${ratio.toFixed(3)}${interval ? ` (95% interval ${interval})` : ''}.`,
    backtest.verdict,
    asNotes(backtest.notes),
  ]);
}

export function planInWords({ plan, backtest }: TestedPlan): string {
  const { sites } = plan;
  const columns: TextColumns<PlannedSite> = {
    Rank: ({ rank }) => rank,
    Site: ({ id }) => id,
    ...(sites.some(({ street }) => street) && { Street: ({ street = '' }: PlannedSite) => street }),
    ...positionColumns(plan),
  };
  for (const { label, of } of errorColumns(plan)) columns[label] = (site) => figure(of(site), 4);
  return paragraphs([
    plan.summary,
    sites.length > 0 ? tableOf(sites, columns) : '',
    sites.map(({ rank, reason }) => `${rank}. ${reason}`).join('\n'),
    asNotes(plan.notes),
    backtest ? backtestInWords(backtest) : '',
  ]);
}
