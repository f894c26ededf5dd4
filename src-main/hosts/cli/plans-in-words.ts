import type { TestedPlan } from '../../../src-shared/api/planning.ts';
import { STRATEGIES, type Backtest } from '../../../src-shared/domain/backtests.ts';
import { GOAL_FIGURES } from '../../../src-shared/presentation/plan-figures.ts';
import { counted, figure, withUnit } from '../../../src-shared/presentation/words.ts';
import { table } from './terminal.ts';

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
  const { brief, sites, unit } = plan;
  const shown = [...new Set(['mean', brief.goal] as const)].map((goal) => GOAL_FIGURES[goal]);
  const rows = sites.map((site) => [
    String(site.rank),
    site.id,
    ...[site.lat, site.lon].map((degrees) => degrees?.toFixed(5) ?? '–'),
    ...shown.map(({ of }) => figure(of(site), 4)),
  ]);
  const headings = [
    'Rank',
    'Site',
    'Latitude',
    'Longitude',
    ...shown.map(({ label }) => label(unit)),
  ];
  return paragraphs([
    plan.summary,
    sites.length > 0 ? table(headings, rows) : '',
    sites.map(({ rank, reason }) => `${rank}. ${reason}`).join('\n'),
    asNotes(plan.notes),
    backtest ? backtestInWords(backtest) : '',
  ]);
}
