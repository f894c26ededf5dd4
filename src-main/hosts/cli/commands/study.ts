import type { Command } from 'commander';
import { InputError } from '../../../../src-shared/domain/errors.ts';
import { EMPTY_STUDY, studySchema, type Study } from '../../../../src-shared/domain/study.ts';
import { counted, listed } from '../../../../src-shared/presentation/words.ts';
import { addCovariateOptions, COVARIATE_FLAGS, covariatesOver } from '../covariate-options.ts';
import { listFlag, numberFlag } from '../flags.ts';
import { addCommonOptions, flagsFor, print, runRoute, type Flags } from '../run.ts';
import { modelNameOf, readGiven } from '../study-options.ts';
import { table } from '../terminal.ts';

const FIELDS = Object.keys(EMPTY_STUDY);

function cleared({ clear = [], ...flags }: Flags): Flags {
  return Object.fromEntries(
    [clear].flat().map((field) => {
      if (typeof field === 'string' && FIELDS.includes(field) && flags[field] === undefined)
        return [field, Reflect.get(EMPTY_STUDY, field)];
      throw new InputError(
        `--clear cannot take "${field}".`,
        `Give some of ${listed(FIELDS, FIELDS.length)}, and do not set them too.`,
      );
    }),
  );
}

function idNamed(
  name: unknown,
  kind: string,
  entries: readonly { id: number; name: string }[],
): number | undefined {
  const found = entries.find((entry) => entry.name === name);
  if (found || name === undefined) return found?.id;
  const names = listed(entries.map((entry) => `"${entry.name}"`));
  throw new InputError(
    `There is no ${kind} named "${name}".`,
    names ? `Choose among ${names}.` : 'Store one first.',
  );
}

async function changesOf(flags: Flags, before: Study): Promise<Flags> {
  const { dataset, logo } = flags;
  const changes = {
    ...flagsFor(studySchema, flags),
    area: await readGiven('planning.readArea', flags.area, { dataset }, flags),
    weights: await readGiven('planning.readSites', flags.weights, { dataset }, flags),
    covariates: COVARIATE_FLAGS.some((flag) => flags[flag] !== undefined)
      ? covariatesOver(before.covariates, flags)
      : undefined,
    model: idNamed(flags.model, 'checkpoint', await runRoute('models.list', {}, flags)),
    plan: idNamed(flags.plan, 'plan', await runRoute('plans.list', { dataset }, flags)),
    logo: logo === undefined ? undefined : await runRoute('study.readLogo', { file: logo }, {}),
  };
  return { ...flagsFor(studySchema, changes), ...cleared(flags) };
}

async function rowsOf(study: Study, flags: Flags): Promise<string[][]> {
  const plan = study.plan === null ? null : await runRoute('plans.open', { id: study.plan }, flags);
  const texts = {
    ...study,
    area: study.area && counted(study.area.length, 'polygon'),
    covariates: study.covariates
      .map(
        ({ name, raster, assumed }) =>
          `${name}${raster ? ` (${raster.file})` : ''}${assumed === undefined ? '' : ` = ${assumed}`}`,
      )
      .join(', '),
    weights: study.weights && counted(study.weights.length, 'place'),
    model: await modelNameOf(study, flags),
    plan: plan && (plan.name || 'unsaved'),
    logo: study.logo?.name,
  };
  return Object.entries(texts).map(([field, text]) => [field, String(text ?? '') || '–']);
}

async function study(flags: Flags): Promise<void> {
  const data = { dataset: flags.dataset };
  const before = await runRoute('study.get', { data }, flags);
  const changes = await changesOf(flags, before);
  const isChanged = Object.keys(changes).length > 0;
  const now = isChanged ? await runRoute('study.change', { data, changes }, flags) : before;
  const rows = await rowsOf(now, flags);
  print(now, flags, () => table(['Choice', 'Value'], rows));
}

export function define(command: Command): void {
  command
    .description("show or change a dataset's study, which the window and --study take")
    .requiredOption('--dataset <name>', 'a dataset stored in the project')
    .option('--from <time>', 'the start of the period')
    .option('--to <time>', 'its end, included')
    .option('--area <file>', 'polygons to map and to plan for')
    .option('--limit <value>', 'the limit', numberFlag)
    .option('--weights <file>', 'the places that matter')
    .option('--crs <code>', 'the system of those two files, as EPSG:N')
    .option('--model <name>', 'a stored checkpoint')
    .option('--plan <name>', 'a stored plan')
    .option('--title <text>', "the report's title")
    .option('--client <text>', 'whom it is for')
    .option('--author <text>', 'whom it is by')
    .option('--date <text>', 'as it should be printed')
    .option('--logo <file>', 'a PNG, JPEG or SVG picture')
    .option('--clear <list>', 'the choices to empty, as area,limit', listFlag);
  addCommonOptions(addCovariateOptions(command)).action(study);
}
