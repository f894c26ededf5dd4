import { Option, type Command } from 'commander';
import { SECTION_NAMES } from '../../../../src-shared/api/report.ts';
import { addDataOptions, dataSourceOf } from '../data-options.ts';
import { atOption, integersFlag, listFlag, numberFlag } from '../flags.ts';
import { answerRoute, type Flags } from '../run.ts';
import { addTrainingOptions, trainingOf } from '../training-options.ts';

async function report(flags: Flags): Promise<void> {
  const { at, from = at, to = at } = flags;
  const request = { ...flags, from, to, data: dataSourceOf(flags), training: trainingOf(flags) };
  await answerRoute('report.write', request, flags, ({ out }) => `Wrote ${out}.`);
}

export function define(command: Command): void {
  command
    .description("write a report, from the project's stored results where it has them")
    .requiredOption('--out <file>', '.pdf, .docx or .html')
    .option('--sections <list>', `some of ${SECTION_NAMES.join(', ')}`, listFlag)
    .option('--paper <size>', 'a4 or letter (default: a4)')
    .optionsGroup('Cover:')
    .option('--title <text>', 'the title')
    .option('--client <text>', 'whom it is for')
    .option('--author <text>', 'whom it is by')
    .option('--date <text>', 'as it should be printed (default: today)')
    .option('--logo <file>', 'a PNG, JPEG or SVG picture')
    .optionsGroup('Validation:')
    .option(
      '--methods <list>',
      'the methods to compare (default: auto,kriging,kits,idw,mean)',
      listFlag,
    )
    .option('--seeds <list>', 'one trial for each (default: three)', integersFlag)
    .option('--missing-ratio <share>', 'the share of sensors to hide (default: 0.5)', numberFlag)
    .option('--test-months <list>', 'test on these months (default: the last fifth)', integersFlag)
    .optionsGroup('Maps and plan:')
    .option('--model <name>', 'the stored checkpoint that draws the maps')
    .option('--from <time>', 'the start of the period whose mean is mapped')
    .option('--to <time>', 'its end, included')
    .addOption(atOption())
    .option('--limit <value>', 'map the chance of exceeding this', numberFlag)
    .option('--add <count>', 'plan so many new sensors (default: 5)', numberFlag)
    .addOption(new Option('--plan <name>', 'a stored plan').conflicts('add'));
  addDataOptions(addTrainingOptions(command)).action(report);
}
