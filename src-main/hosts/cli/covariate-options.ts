import { type Command, InvalidArgumentError } from 'commander';
import type { Covariate } from '../../../src-shared/domain/covariates.ts';
import { ROAD_EXAMPLE_COVARIATES } from '../../../src-shared/domain/data-source.ts';
import type { Study } from '../../../src-shared/domain/study.ts';
import { levelKey } from '../../network/covariates.ts';
import { listFlag, textsOf } from './flags.ts';
import { type Flags, runRoute } from './run.ts';

export const COVARIATE_FLAGS = ['covariates', 'raster', 'assume'];

const pairFlag =
  (example: string) =>
  (text: string, earlier: readonly string[] = []): string[] => {
    if (/^[^=]*[^=\s][^=]*=.*\S/s.test(text)) return [...earlier, text];
    throw new InvalidArgumentError(`Give a name, an equals sign and a value, as in ${example}.`);
  };

export function addCovariateOptions(command: Command): Command {
  return command
    .option(
      '--covariates <columns>',
      'station columns to use, as A,B; A:category for codes; none for none',
      (text, earlier: string[] = []) => [...earlier, ...listFlag(text)],
    )
    .option(
      '--raster <NAME=FILE>',
      'a GeoTIFF that gives a covariate everywhere; repeat for more',
      pairFlag('elevation=dem.tif'),
    )
    .option(
      '--assume <NAME=VALUE>',
      "a covariate's value wherever a place has none; repeat for more",
      pairFlag('site_type=Roadside'),
    );
}

function pairsOf(flag: unknown): [name: string, value: string][] {
  return textsOf(flag).map((text) => [
    text.slice(0, text.indexOf('=')).trim(),
    text.slice(text.indexOf('=') + 1).trim(),
  ]);
}

/** The flags laid over an earlier choice. `--covariates` decides which of that stay. */
export function covariatesOver(
  earlier: readonly Covariate[] | undefined,
  flags: Flags,
): Covariate[] | undefined {
  if (COVARIATE_FLAGS.every((flag) => flags[flag] === undefined)) return earlier && [...earlier];
  const known = new Map(earlier?.map((covariate) => [levelKey(covariate.name), covariate]));
  const chosen = new Map(flags.covariates === undefined ? known : []);
  function choose(text: string, fields: Partial<Covariate> = {}): void {
    const name = text.replace(/:category$/i, '');
    const before = chosen.get(levelKey(name)) ?? known.get(levelKey(name));
    chosen.set(levelKey(name), {
      name,
      ...before,
      ...(name !== text && { category: true }),
      ...fields,
    });
  }
  for (const name of textsOf(flags.covariates)) if (name !== 'none') choose(name);
  for (const [name, file] of pairsOf(flags.raster)) choose(name, { raster: { file } });
  for (const [name, assumed] of pairsOf(flags.assume)) choose(name, { assumed });
  return [...chosen.values()];
}

/** The flags over the study's choice or, without a study or a model, over what the dataset was imported with. */
export async function covariatesOf(
  flags: Flags,
  study: Study | null = null,
): Promise<Covariate[] | undefined> {
  if (study || flags.model !== undefined) return covariatesOver(study?.covariates, flags);
  if (flags.dataset === undefined)
    return covariatesOver(flags.roadExample ? ROAD_EXAMPLE_COVARIATES : undefined, flags);
  const datasets = await runRoute('datasets.list', {}, flags);
  return covariatesOver(datasets.find(({ name }) => name === flags.dataset)?.covariates, flags);
}
