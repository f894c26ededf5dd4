import type { Command } from 'commander';
import { addDataOptions } from '../data-options.ts';
import { integersFlag } from '../flags.ts';
import { backtestInWords } from '../plans-in-words.ts';
import { answerRoute, type Flags } from '../run.ts';
import { dataWithCovariates } from '../study-options.ts';

async function backtest(flags: Flags): Promise<void> {
  const { seeds = [1], testMonths, reportingOnly } = flags;
  const request = { ...(await dataWithCovariates(flags)), seeds, testMonths, reportingOnly };
  await answerRoute('planning.backtest', request, flags, backtestInWords);
}

export function define(command: Command): void {
  command
    .description('test the recommended sites against random and farthest-point choices')
    .option('--seeds <list>', 'one trial for each, as 0,1,2 or 0-29 (default: 1)', integersFlag)
    .option('--test-months <list>', 'test on these months (default: the last fifth)', integersFlag)
    .option('--reporting-only', 'leave out the sensors that are silent in the test period');
  addDataOptions(command).action(backtest);
}
