import { assumptionText, covariateNames } from '../../../src-shared/domain/covariates.ts';
import type { GridTargets } from '../../estimation/targets.ts';
import { ShortfallTally } from '../../geostatistics/covariates/shortfalls.ts';
import type { Predictor } from '../../uncertainty/predictor.ts';
import type { CovariateSources } from '../covariates/rasters.ts';

/** What was assumed, and for a map what it still needs. */
export function sourceAdvice({ covariates }: CovariateSources, isMap: boolean): string[] {
  const assumed = assumptionText(covariates);
  const unknown = covariates.filter((each) => isMap && !each.raster && each.assumed === undefined);
  return [
    assumed && `${isMap ? 'The map is' : 'Places without a value of their own are'} ${assumed}.`,
    unknown.length > 0 &&
      `To map with ${covariateNames(unknown)}, give a raster, or one value to assume everywhere.`,
  ].flatMap((sentence) => sentence || []);
}

/** What the reader of a map must know of its covariates. */
export function covariateNotes(
  { covariance }: Predictor,
  sources: CovariateSources,
  targets: GridTargets,
): string[] {
  if (sources.covariates.length === 0) return [];
  const tally = new ShortfallTally(covariance);
  for (const cell of targets.sites(0, targets.count)) tally.add(cell.id, [cell]);
  return [...tally.sentences('cell'), ...sourceAdvice(sources, true)];
}
