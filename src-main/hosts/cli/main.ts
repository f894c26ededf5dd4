import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../../../src-shared/domain/errors.ts';
import { codeOf } from '../../system/file-faults.ts';
import { VERSION } from '../../system/installation.ts';
import { printable } from './terminal.ts';

/** Each file describes its command and gives it an action. Only the one asked for is loaded. */
const COMMANDS: Record<string, () => Promise<{ define(command: Command): void }>> = {
  inspect: () => import('./commands/inspect.ts'),
  import: () => import('./commands/import.ts'),
  check: () => import('./commands/check.ts'),
  covariates: () => import('./commands/covariates.ts'),
  variogram: () => import('./commands/variogram.ts'),
  evaluate: () => import('./commands/evaluate.ts'),
  train: () => import('./commands/train.ts'),
  estimate: () => import('./commands/estimate.ts'),
  plan: () => import('./commands/plan.ts'),
  backtest: () => import('./commands/backtest.ts'),
  report: () => import('./commands/report.ts'),
  study: () => import('./commands/study.ts'),
  sweep: () => import('./commands/sweep.ts'),
  merge: () => import('./commands/merge.ts'),
  'graph-gap': () => import('./commands/graph-gap.ts'),
  list: () => import('./commands/list.ts'),
  delete: () => import('./commands/delete.ts'),
  checkpoint: () => import('./commands/checkpoint.ts'),
  serve: () => import('./commands/serve.ts'),
  doctor: () => import('./commands/doctor.ts'),
  bench: () => import('./commands/bench.ts'),
};

const [EXIT_FAULT, EXIT_BAD_INPUT] = [1, 2];

async function run(words: readonly string[]): Promise<void> {
  const program = new Command('kits')
    .description('Estimate readings where there is no sensor, and plan where the next ones go.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see what this command takes.')
    .exitOverride();
  for (const name of Object.hasOwn(COMMANDS, words[0]) ? [words[0]] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]()).define(program.command(name));
  }
  await program.parseAsync(words, { from: 'user' });
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof InputError) {
    console.error(`error: ${printable(error.message)}`);
    return EXIT_BAD_INPUT;
  }
  console.error(
    process.env.KITS_DEBUG
      ? error
      : `KITS Planner failed: ${messageOf(error)}\nSet KITS_DEBUG=1 to see where.`,
  );
  return EXIT_FAULT;
}

// A reader such as `head` may stop listening early.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : EXIT_FAULT));
process.exitCode = await run(process.argv.slice(2)).then(() => 0, exitCodeFor);
