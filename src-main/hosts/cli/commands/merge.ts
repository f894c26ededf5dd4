import type { Command } from 'commander';
import { counted } from '../../../../src-shared/presentation/words.ts';
import { addCommonOptions, answerRoute, type Flags } from '../run.ts';
import { filesFlag } from '../wildcards.ts';

function merge(files: string[], flags: Flags): Promise<void> {
  return answerRoute('project.merge', { files }, flags, ({ added, alreadyThere }) => {
    return `Added ${counted(added, 'run')}; the project already had ${alreadyThere}.`;
  });
}

export function define(command: Command): void {
  addCommonOptions(command)
    .description("copy the runs of other projects, such as a sweep's shards, into --project")
    .argument('<projects...>', 'the projects to copy from', filesFlag)
    .action(merge);
}
