import type { ExportRequest } from '../../../src-shared/api/estimation.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import {
  gridTargets,
  listedTargets,
  type GridTargets,
  type Targets,
} from '../../estimation/targets.ts';
import type { Network } from '../../network/network.ts';

export async function requestedTargets(
  network: Network,
  places: ExportRequest['places'],
): Promise<Targets | GridTargets> {
  if ('targets' in places) return listedTargets(network, places.targets);
  if ('unread' in places) {
    if (network.places.length > 0) return listedTargets(network, network.places);
    throw new InputError(
      'There are no places to estimate.',
      'Give --targets FILE or --grid METRES.',
    );
  }
  const { crs } = places;
  if ('targetsFile' in places) {
    const { readSites } = await import('../../import/read-sites.ts');
    return listedTargets(network, await readSites(places.targetsFile, { crs }), places.targetsFile);
  }
  if (places.areaFile === undefined)
    return gridTargets(network, places.cellMetres, places.area ?? null);
  const { readArea } = await import('../../import/read-area.ts');
  return gridTargets(network, places.cellMetres, await readArea(places.areaFile, { crs }));
}
