import type { Command } from 'commander';
import { counted, figure } from '../../../../src-shared/presentation/words.ts';
import { numberFlag } from '../flags.ts';
import { answerRoute, type Flags } from '../run.ts';
import { addComputeOptions } from '../training-options.ts';

export function define(command: Command): void {
  command
    .description('time one whole training step of KITS on a simulated road network')
    .option('--nodes <count>', 'sensors and virtual sensors (default: 173)', numberFlag)
    .option('--batch <count>', 'windows in the step (default: 32)', numberFlag)
    .option('--window <steps>', 'time steps in a window (default: 24)', numberFlag)
    .option(
      '--precision <name>',
      'float32 or bfloat16 (default: bfloat16, where the processor has it)',
    );
  addComputeOptions(command)
    .option('--json', 'print one JSON document')
    .action((flags: Flags) =>
      answerRoute('engines.bench', flags, flags, (result) => {
        const { secondsPerStep, engine, precision, nodes, batch, window, peakMegabytes } = result;
        return (
          `${figure(secondsPerStep)} s a step on the ${engine} engine in ${precision}: ` +
          `${counted(nodes, 'node')}, ${counted(batch, 'window')} of ${counted(window, 'step')}, ` +
          `${figure(peakMegabytes)} MB at most.`
        );
      }),
    );
}
