import type { covariatesApi } from '../../../src-shared/api/covariates.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { covariateColumns } from '../../network/covariate-columns.ts';
import { tryCovariates } from '../../validation/covariates/trials.ts';
import type { Handlers } from '../handler.ts';
import { loadData } from '../load-data.ts';
import { columnsToTry } from './suggestions.ts';

export const handlers: Handlers<typeof covariatesApi> = {
  'covariates.columns': async ({ data, covariates = [] }, context) =>
    covariateColumns(
      (
        await loadData(
          data,
          context,
          covariates.filter(({ raster }) => raster),
        )
      ).network,
    ),

  async 'covariates.try'({ data: source, covariates }, context) {
    const data = await loadData(source, context, covariates);
    const columns = columnsToTry(data);
    if (columns.length > 0) return tryCovariates(data.network, columns, context.progress);
    throw new InputError(
      'The stations have no column that could be a covariate.',
      "Give a raster, or a table of stations with columns such as height or kind of site. That may be the readings' own file.",
    );
  },
};
