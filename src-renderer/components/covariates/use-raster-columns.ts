import type { Covariate } from '../../../src-shared/domain/covariates.ts';
import { useAnswer, type Answer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';

/** The columns with these covariates' rasters among them. It fails where one cannot be read. */
export function useRasterColumns(given: () => readonly Covariate[]): Answer<'covariates.columns'> {
  const { data } = useDataset();
  return useAnswer('covariates.columns', () => {
    const covariates = given().flatMap(({ name, raster }) => (raster ? { name, raster } : []));
    return covariates.length > 0 ? { data, covariates } : null;
  });
}
