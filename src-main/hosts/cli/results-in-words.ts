import type { Results } from '../../../src-shared/api/evaluation.ts';
import { describeTraining, spreadText } from '../../../src-shared/presentation/run-groups.ts';
import type { RunGroup } from '../../../src-shared/domain/runs.ts';
import { duration, figure, percent } from '../../../src-shared/presentation/words.ts';
import { tableOf, type TextColumns } from './terminal.ts';

const SETTINGS: TextColumns<RunGroup> = {
  Hidden: ({ trial }) => percent(trial.missingRatio),
  Pattern: ({ trial }) => trial.pattern,
  Training: ({ trial }) => describeTraining(trial),
};

/** A setting gets a column only where the rows differ in it. */
function summaryTable(groups: readonly RunGroup[]): string {
  const varied = Object.entries(SETTINGS).filter(([, cell]) => new Set(groups.map(cell)).size > 1);
  return tableOf(groups, {
    Method: ({ model, method }) => model ?? method,
    ...Object.fromEntries(varied),
    Seeds: ({ seeds }) => seeds.length,
    MAE: ({ mae }) => spreadText(mae),
    RMSE: ({ rmse }) => figure(rmse.mean, 4),
    Bias: ({ bias }) => figure(bias.mean, 2),
    MAPE: ({ mape }) => percent(mape.mean, 1),
    MRE: ({ mre }) => percent(mre.mean, 1),
    'R²': ({ r2 }) => r2.mean?.toFixed(3) ?? null,
    'In 90% interval': ({ coverage90 }) => percent(coverage90.mean, 1),
    Time: ({ seconds }) => duration(seconds.mean ?? 0),
  });
}

export function resultsInWords({ runs, summary, skipped, warnings, suggestions }: Results): string {
  const remarks = new Set([
    ...runs
      .filter(({ method }) => method === 'auto')
      .map((run) => `auto, seed ${run.seed}: ${run.explanation}`),
    ...skipped.map(({ method, reason }) => `${method} did not run: ${reason}`),
    ...warnings,
    ...suggestions,
  ]);
  return [summaryTable(summary), [...remarks].join('\n')].join('\n\n').trimEnd();
}
