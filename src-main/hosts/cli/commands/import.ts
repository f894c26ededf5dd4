import { Option, type Command } from 'commander';
import { InputError } from '../../../../src-shared/domain/errors.ts';
import { COVARIATE_FLAGS, covariatesOver } from '../covariate-options.ts';
import { addDataOptions, dataSourceOf } from '../data-options.ts';
import { noteIdle } from '../idle-flags.ts';
import { print, runRoute, type Flags } from '../run.ts';
import { SCREENING_FLAGS } from '../screening-options.ts';
import { inspectionInWords } from './inspect.ts';

export function define(command: Command): void {
  command
    .description('store data in the project, or add readings to a stored dataset')
    .requiredOption('--name <name>', 'the name of the dataset')
    .option('--append', "add the readings to that dataset, with the dataset's own settings")
    .addOption(new Option('--replace', 'replace a dataset of that name').conflicts('append'));
  addDataOptions(command).action(async (flags: Flags) => {
    const { name, append, replace } = flags;
    const data = dataSourceOf(flags);
    if (append && !data.files)
      throw new InputError('--append needs files to add.', 'Give --readings FILE.');
    if (append) noteIdle(flags, [...COVARIATE_FLAGS, ...SCREENING_FLAGS], 'beside --append');
    const stored = append
      ? await runRoute('data.append', { name, files: data.files }, flags)
      : await runRoute(
          'data.import',
          { name, data, replace, covariates: covariatesOver(undefined, flags) },
          flags,
        );
    print(stored, flags, (found) => `${inspectionInWords(found)}\n\nStored as "${found.name}".`);
  });
}
