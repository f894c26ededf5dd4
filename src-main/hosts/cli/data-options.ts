import type { Command } from 'commander';
import { InputError } from '../../../src-shared/errors.ts';
import { importSettingsSchema } from '../../../src-shared/import-settings.ts';
import { numberFlag } from './flags.ts';
import { addCommonOptions, type Flags } from './run.ts';

/** The flags of DATA, and `--project` and `--json`. */
export function addDataOptions(command: Command): Command {
  command
    .optionsGroup('Data:')
    .option('--dataset <name>', 'a dataset stored in the project')
    .option('--example', 'the simulated city')
    .option('--readings <file...>', 'files of readings')
    .option('--stations <file>', 'the positions of the sensors')
    .option('--edges <file>', 'from, to, and a distance or a weight')
    .option('--variable <name>', 'which variable to read, where there are several')
    .option('--timezone <zone>', 'the zone of times without one (default: UTC)')
    .option('--crs <code>', 'the system of projected coordinates, as EPSG:N')
    .option('--capacity <column>', 'the column of the stations that holds capacities')
    .option('--missing <value...>', 'further marks of a missing reading')
    .option('--graph-threshold <weight>', 'lighter edges are removed (default: 0.1)', numberFlag);
  return addCommonOptions(command);
}

/** The `data` field of a request. */
export function dataSourceOf(flags: Flags): Flags {
  const { dataset, example, readings } = flags;
  if ([dataset, example, readings].filter((choice) => choice !== undefined).length !== 1) {
    throw new InputError(
      'This command needs one source of data.',
      'Give --readings FILE, --dataset NAME or --example.',
    );
  }
  if (readings === undefined) return example ? { example } : { dataset };
  const fields = Object.keys(importSettingsSchema.shape);
  return { files: Object.fromEntries(fields.map((field) => [field, flags[field]])) };
}
