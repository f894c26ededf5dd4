import type { Area } from '../../../src-shared/domain/geography.ts';
import { assumptionText, covariateNames } from '../../../src-shared/domain/covariates.ts';
import type { MapTargets } from '../../estimation/maps.ts';
import { barrierNotes } from '../../estimation/targets.ts';
import { ShortfallTally } from '../../geostatistics/covariates/shortfalls.ts';
import { levelKey } from '../../network/covariates.ts';
import type { Network } from '../../network/network.ts';
import { roadColumnsOf } from '../../network/roads/attributes.ts';
import type { Predictor } from '../../uncertainty/predictor.ts';
import type { CovariateSources } from '../covariates/rasters.ts';

type Sources = CovariateSources & { readonly network: Network };

export const partsOf = (targets: MapTargets): [one: string, several: string] =>
  'grid' in targets ? ['cell', 'cells'] : ['stretch', 'stretches'];

/** What was assumed, and for a map what it still needs. */
export function sourceAdvice({ covariates, network }: Sources, isMap: boolean): string[] {
  const assumed = assumptionText(covariates);
  const unknown = covariates.filter(
    (each) =>
      isMap &&
      !each.raster &&
      each.assumed === undefined &&
      !roadColumnsOf(network).includes(levelKey(each.name)),
  );
  return [
    assumed && `${isMap ? 'The map is' : 'Places without a value of their own are'} ${assumed}.`,
    unknown.length > 0 &&
      `To map with ${covariateNames(unknown)}, give a raster, or one value to assume everywhere.`,
  ].flatMap((sentence) => sentence || []);
}

/** What the reader of a map must know of its covariates. */
export function covariateNotes(
  { covariance }: Predictor,
  sources: Sources,
  targets: MapTargets,
): string[] {
  if (sources.covariates.length === 0) return [];
  const tally = new ShortfallTally(covariance.byDistance);
  for (const cell of targets.sites(0, targets.count)) tally.add(cell.id, [cell]);
  return [...tally.sentences(partsOf(targets)), ...sourceAdvice(sources, true)];
}

/** What the reader of a map must know of its area or its roads. */
export const coverNotes = (targets: MapTargets, area: Area | null): readonly string[] =>
  'grid' in targets ? barrierNotes(area) : targets.warnings;
