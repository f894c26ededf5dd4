import { InvalidArgumentError, type Command } from 'commander';
import type { Shard } from '../../../validation/sweep.ts';
import { addDataOptions } from '../data-options.ts';
import { resultsInWords } from '../results-in-words.ts';
import { answerRoute, type Flags } from '../run.ts';
import { dataWithCovariates } from '../study-options.ts';
import { readSweep } from '../sweep-file.ts';
import { addComputeOptions } from '../training-options.ts';

function shardFlag(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (count >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N, such as 2/8. Number the shards from 0 or from 1.');
}

async function sweep(file: string, flags: Flags): Promise<void> {
  const { engine, threads, shard, chart } = flags;
  const request = {
    ...(await dataWithCovariates(flags)),
    sweep: await readSweep(file),
    compute: { engine, threads },
    shard,
    chart,
  };
  await answerRoute('evaluation.sweep', request, flags, resultsInWords);
}

export function define(command: Command): void {
  command
    .description('run every combination in a sweep file; with --project, it resumes')
    .argument('<file>', 'JSON lists of methods, missingRatios, seeds, patterns and settings')
    .option('--shard <I/N>', 'run only the Ith of N shares', shardFlag)
    .option('--chart <file>', 'draw error against missing ratio, as .svg');
  addDataOptions(addComputeOptions(command)).action(sweep);
}
