import { Option, type Command } from 'commander';
import { SECTION_NAMES, type SectionName } from '../../../../src-shared/api/report.ts';
import { covariatesOf } from '../covariate-options.ts';
import { addDataOptions, dataSourceOf } from '../data-options.ts';
import { atOption, integersFlag, listFlag, numberFlag } from '../flags.ts';
import { noteIdle, noteIdleTraining } from '../idle-flags.ts';
import { answerRoute, type Flags } from '../run.ts';
import { readGiven, studyFor } from '../study-options.ts';
import { addTrainingOptions, trainingOf } from '../training-options.ts';

/** The flags that only some sections use. */
const USED_BY: readonly (readonly [sections: SectionName[], flags: string[]])[] = [
  [['cover'], ['client', 'date', 'logo']],
  [
    ['summary', 'validation'],
    ['seeds', 'missingRatio', 'testMonths'],
  ],
  [
    ['summary', 'validation', 'maps'],
    ['methods', 'model', 'preset'],
  ],
  [['maps'], ['from', 'to', 'at', 'limit']],
  [['maps', 'plan'], ['area']],
  [['plan'], ['add', 'plan']],
];

function noteIdleParts(flags: Flags): void {
  const { sections: wanted } = flags;
  for (const [sections, names] of Array.isArray(wanted) ? USED_BY : []) {
    if (!sections.some((section) => [wanted].flat().includes(section)))
      noteIdle(flags, names, `without the section ${sections.join(' or ')}`);
  }
}

async function report(flags: Flags): Promise<void> {
  const { at, from = at, to = at } = flags;
  noteIdleParts(flags);
  noteIdleTraining(flags, flags.methods);
  const data = dataSourceOf(flags, { takesStudy: true });
  const request = {
    ...flags,
    from,
    to,
    area: await readGiven('planning.readArea', flags.area, data, flags),
    areaFile: flags.area,
    data,
    covariates: await covariatesOf(flags, await studyFor(data, flags)),
    training: trainingOf(flags),
  };
  await answerRoute('report.write', request, flags, ({ out, warnings }) =>
    [`Wrote ${out}.`, ...warnings.map((text) => `Warning: ${text}`)].join('\n'),
  );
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
    .option('--area <file>', 'polygons to map and to plan for (default: around the sensors)')
    .option('--add <count>', 'plan so many new sensors (default: 5)', numberFlag)
    .addOption(new Option('--plan <name>', 'a stored plan').conflicts('add'));
  addDataOptions(addTrainingOptions(command)).action(report);
}
