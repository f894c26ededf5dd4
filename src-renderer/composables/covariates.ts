import { covariateNames, fitIdentity, type Covariate } from '../../src-shared/domain/covariates.ts';
import { baseName } from '../../src-shared/presentation/words.ts';

export function fitAlike(a: readonly Covariate[] = [], b: readonly Covariate[] = []): boolean {
  return JSON.stringify(fitIdentity(a)) === JSON.stringify(fitIdentity(b));
}

/** "with elevation and soil (categories)". It tells apart fits that take one name in two ways. */
export function fitText(covariates: readonly Covariate[] = []): string {
  const named = covariates.map(({ name, category, raster }) => {
    const how = [category && 'categories', raster?.isAtSensors && baseName(raster.file)];
    const marks = how.filter(Boolean).join(', ');
    return { name: marks ? `${name} (${marks})` : name };
  });
  return named.length > 0 ? `with ${covariateNames(named)}` : 'without covariates';
}
