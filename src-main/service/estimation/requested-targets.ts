import type { ExportRequest } from '../../../src-shared/api/estimation.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Area, Target } from '../../../src-shared/domain/geography.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import { pointsForEach, withPoints } from '../../estimation/area-targets.ts';
import type { MapTargets } from '../../estimation/maps.ts';
import { stretchTargets } from '../../estimation/stretch-targets.ts';
import { gridTargets, listedTargets, mapExtent, type Targets } from '../../estimation/targets.ts';
import type { WithCovariates } from '../../network/covariates.ts';
import { drawnStretches } from '../../network/roads/drawn.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { pointsIn } from '../../uncertainty/areas.ts';
import { capacityWarnings, withListedCapacities } from '../capacities.ts';
import { disagreements, withListedCovariates } from '../covariates/listed-sites.ts';
import { withCovariatesAt, withCovariatesIn } from '../covariates/rasters.ts';
import type { LoadedData } from '../load-data.ts';

async function sizedTargets(
  data: LoadedData,
  given: readonly Target[],
  file?: string,
): Promise<Targets> {
  const wanted = pointsForEach(given.filter(({ area }) => area).length);
  const spread = withListedCapacities(withListedCovariates(given, data.network, file), data).map(
    (target) => withPoints(target, wanted),
  );
  const targets = listedTargets(data.network, spread, file);
  const listed = targets.sites(0, targets.count);
  const points = await withCovariatesAt(data, listed.flatMap(pointsIn));
  let taken = 0;
  const sites = listed.map((site) => {
    const own = points.slice(taken, (taken += pointsIn(site).length));
    return site.points ? { ...site, points: own } : own[0];
  });
  return {
    ...targets,
    sites: (start, end) => sites.slice(start, end),
    warnings: [
      ...targets.warnings,
      ...capacityWarnings(sites, data),
      ...(await disagreements(data, listed)),
    ],
  };
}

/** Gives a map's cells their covariates. */
export function mapCovariates(
  data: LoadedData,
  area: Area | null,
  progress: ReportProgress,
): Promise<WithCovariates> {
  return withCovariatesIn(data, () => mapExtent(data.network, area), progress);
}

/** Without a word from the user: road lines, else the stations without readings, else edges. */
function meansStations({ network }: LoadedData, places: ExportRequest['places']): boolean {
  if (!('stretches' in places) || places.stretches === true || linesOf(network)) return false;
  if (places.areaFile === undefined)
    return network.places.length > 0 || drawnStretches(network).length === 0;
  if (network.roads) return false;
  throw new InputError('--area clips a grid.', 'Add --grid METRES.');
}

export async function requestedTargets(
  data: LoadedData,
  places: ExportRequest['places'],
  progress: ReportProgress,
): Promise<Targets | MapTargets> {
  const { network } = data;
  if ('targets' in places) return sizedTargets(data, places.targets);
  if ('unread' in places || meansStations(data, places)) {
    if (network.places.length > 0) return sizedTargets(data, network.places);
    throw new InputError(
      'There are no places to estimate.',
      'Give --targets FILE or --grid METRES.',
    );
  }
  const system = { crs: places.crs, localFrame: network.localFrame };
  if ('targetsFile' in places) {
    const { readTargets } = await import('../../import/read-sites.ts');
    return sizedTargets(data, await readTargets(places.targetsFile, system), places.targetsFile);
  }
  const { areaFile } = places;
  const area =
    areaFile === undefined
      ? (places.area ?? null)
      : await (await import('../../import/read-area.ts')).readArea(areaFile, system);
  const withCovariates = await mapCovariates(data, area, progress);
  return 'stretches' in places
    ? stretchTargets(network, area, withCovariates)
    : gridTargets(network, places.cellMetres, area, withCovariates);
}
