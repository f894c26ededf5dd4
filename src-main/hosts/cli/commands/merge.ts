import type { Command } from 'commander';
import type { MergeSummary } from '../../../../src-shared/api/project.ts';
import { counted, listed } from '../../../../src-shared/presentation/words.ts';
import { addCommonOptions, answerRoute, type Flags } from '../run.ts';
import { filesFlag } from '../wildcards.ts';

function inWords({ added, alreadyThere, warnings, ...counts }: MergeSummary): string {
  const others = [
    counted(counts.datasets, 'dataset'),
    counted(counts.checkpoints, 'checkpoint'),
    counted(counts.plans, 'plan'),
    counted(counts.studies, 'study', 'studies'),
  ];
  return [
    `Added ${counted(added, 'run')}; the project already had ${alreadyThere}.`,
    `Added ${listed(others)}.`,
    ...warnings.map((text) => `Warning: ${text}`),
  ].join('\n');
}

const merge = (files: string[], flags: Flags): Promise<void> =>
  answerRoute('project.merge', { files }, flags, inWords);

export function define(command: Command): void {
  addCommonOptions(command)
    .description("copy what other projects hold, such as a sweep's shards, into --project")
    .argument('<projects...>', 'the projects to copy from', filesFlag)
    .action(merge);
}
