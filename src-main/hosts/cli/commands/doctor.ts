import type { Command } from 'commander';
import type { ResponseOf } from '../../../../src-shared/api/api.ts';
import type { EngineStatus } from '../../../../src-shared/api/engines.ts';
import { counted, figure } from '../../../../src-shared/presentation/words.ts';
import { answerRoute, type Flags } from '../run.ts';

function statusInWords({ name, isAvailable, detail, remedy }: EngineStatus): string {
  const lines = [`${name}: ${isAvailable ? 'works' : 'not available'}`, detail, remedy];
  return lines.filter((line) => line !== null).join('\n  ');
}

function inWords({ version, system, engines, automatic }: ResponseOf<'engines.list'>): string {
  const memory = `${figure(system.memoryMegabytes / 1024, 2)} GB`;
  return [
    `KITS Planner ${version} on Node ${system.node}, ${system.platform}\n` +
      `${system.processor}, ${counted(system.threads, 'thread')}, ${memory}`,
    ...engines.map(statusInWords),
    automatic
      ? `KITS trains on the ${automatic} engine.`
      : 'No engine can train KITS. Kriging and the simple methods still work.',
  ].join('\n\n');
}

export function define(command: Command): void {
  command
    .description('try each engine, and say what to install for those that cannot run')
    .option('--json', 'print one JSON document')
    .action((flags: Flags) => answerRoute('engines.list', {}, flags, inWords));
}
