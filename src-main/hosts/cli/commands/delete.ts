import { Argument, type Command } from 'commander';
import { integersFlag, numberFlag } from '../flags.ts';
import { addCommonOptions, print, runRoute, type Flags } from '../run.ts';

const DELETIONS: Record<string, (name: string, flags: Flags) => Promise<unknown>> = {
  dataset: (name, flags) => runRoute('datasets.delete', { name }, flags),
  checkpoint: (name, flags) => runRoute('models.delete', { name }, flags),
  plan: (id, flags) => runRoute('plans.delete', { id: numberFlag(id) }, flags),
  run: (ids, flags) => runRoute('runs.delete', { ids: integersFlag(ids) }, flags),
};

async function remove(kind: string, name: string, flags: Flags): Promise<void> {
  await DELETIONS[kind](name, flags);
  print({ kind, name }, flags, () => `Deleted ${kind} ${name}.`);
}

export function define(command: Command): void {
  addCommonOptions(command)
    .description('delete from a project; a dataset takes its runs and plans with it')
    .addArgument(new Argument('<kind>').choices(Object.keys(DELETIONS)))
    .argument('<name>', "the name of a dataset or checkpoint, or a plan's or some runs' numbers")
    .action(remove);
}
