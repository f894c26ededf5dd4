import type { Command } from 'commander';
import { addCommonOptions, answerRoute, print, runRoute, type Flags } from '../run.ts';

async function exportCheckpoint(name: string, flags: Flags): Promise<void> {
  const { out } = flags;
  await runRoute('models.export', { name, out }, flags);
  print({ out }, flags, () => `Wrote ${out}.`);
}

async function importCheckpoint(file: string, flags: Flags): Promise<void> {
  const request = { file, name: flags.name };
  await answerRoute('models.import', request, flags, ({ name }) => `Stored "${name}".`);
}

export function define(command: Command): void {
  command.description('move a checkpoint between projects');
  addCommonOptions(command.command('export <name>'))
    .description('write a checkpoint to a file')
    .requiredOption('--out <file>', 'the file to write')
    .action(exportCheckpoint);
  addCommonOptions(command.command('import <file>'))
    .description('store the checkpoint of such a file')
    .option('--name <name>', 'the name to store it under')
    .action(importCheckpoint);
}
