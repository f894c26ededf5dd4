import type { Command } from 'commander';
import { figure } from '../../../../src-shared/presentation/words.ts';
import { COVARIATE_FLAGS } from '../covariate-options.ts';
import { addDataOptions, dataSourceOf } from '../data-options.ts';
import { numberFlag } from '../flags.ts';
import { noteIdle } from '../idle-flags.ts';
import { answerRoute, type Flags } from '../run.ts';
import { table } from '../terminal.ts';
import { addTrialOptions, trialOf } from '../trial-options.ts';

async function graphGap(flags: Flags): Promise<void> {
  noteIdle(flags, COVARIATE_FLAGS, 'on this command');
  const data = dataSourceOf(flags);
  const request = { data, seed: flags.seed, ...(await trialOf(flags, data)) };
  await answerRoute('evaluation.graphGap', request, flags, ({ degrees }) =>
    table(
      ['Largest degree of', 'Mean', 'Median', 'Least', 'Most'],
      degrees.map(({ graph, mean, median, min, max }) => [
        graph,
        ...[mean, median, min, max].map((value) => figure(value)),
      ]),
    ),
  );
}

export function define(command: Command): void {
  command
    .description('compare the degrees of training graphs with that of the inference graph')
    .option('--seed <number>', 'the seed of the hold-out (default: 1)', numberFlag);
  addDataOptions(addTrialOptions(command)).action(graphGap);
}
