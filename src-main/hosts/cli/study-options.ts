import type { Covariate } from '../../../src-shared/domain/covariates.ts';
import type { Study } from '../../../src-shared/domain/study.ts';
import { covariatesOf } from './covariate-options.ts';
import { dataSourceOf } from './data-options.ts';
import { runRoute, type Flags } from './run.ts';

/** The dataset's study under `--study`. A command never takes it unasked. */
export async function studyFor(data: Flags, flags: Flags): Promise<Study | null> {
  return flags.study ? runRoute('study.get', { data }, flags) : null;
}

export async function modelNameOf({ model }: Study, flags: Flags): Promise<string | undefined> {
  return (await runRoute('models.list', {}, flags)).find(({ id }) => id === model)?.name;
}

/** The polygons or the sites of a file, if one is given. */
export async function readGiven(
  route: 'planning.readSites' | 'planning.readArea',
  file: unknown,
  data: Flags,
  { crs, project }: Flags,
): Promise<unknown> {
  return file === undefined ? undefined : runRoute(route, { file, crs, data }, { project });
}

/** For a command that takes no more of a study than its covariates, and only with `--dataset`. */
export async function dataWithCovariates(
  flags: Flags,
): Promise<{ data: Flags; covariates?: Covariate[] }> {
  const takesStudy = flags.dataset !== undefined;
  const data = dataSourceOf(flags, { takesStudy });
  return {
    data,
    covariates: await covariatesOf(flags, takesStudy ? await studyFor(data, flags) : null),
  };
}
