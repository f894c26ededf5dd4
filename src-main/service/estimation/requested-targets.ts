import type { ExportRequest } from '../../../src-shared/api/estimation.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import {
  gridTargets,
  listedTargets,
  type GridTargets,
  type Targets,
} from '../../estimation/targets.ts';
import { capacityWarnings, withListedCapacities } from '../capacities.ts';
import type { LoadedData } from '../load-data.ts';

function sizedTargets(data: LoadedData, sites: readonly Site[], file?: string): Targets {
  const targets = listedTargets(data.network, withListedCapacities(sites, data), file);
  const warnings = capacityWarnings(targets.sites(0, targets.count), data);
  return { ...targets, warnings: [...targets.warnings, ...warnings] };
}

export async function requestedTargets(
  data: LoadedData,
  places: ExportRequest['places'],
): Promise<Targets | GridTargets> {
  const { network } = data;
  if ('targets' in places) return sizedTargets(data, places.targets);
  if ('unread' in places) {
    if (network.places.length > 0) return sizedTargets(data, network.places);
    throw new InputError(
      'There are no places to estimate.',
      'Give --targets FILE or --grid METRES.',
    );
  }
  const { crs } = places;
  if ('targetsFile' in places) {
    const { readSites } = await import('../../import/read-sites.ts');
    return sizedTargets(data, await readSites(places.targetsFile, { crs }), places.targetsFile);
  }
  if (places.areaFile === undefined)
    return gridTargets(network, places.cellMetres, places.area ?? null);
  const { readArea } = await import('../../import/read-area.ts');
  return gridTargets(network, places.cellMetres, await readArea(places.areaFile, { crs }));
}
