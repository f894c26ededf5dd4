import type { Plan } from '../../../src-shared/domain/plans.ts';
import { extentOfGrid, type Extent } from '../../../src-shared/domain/raster.ts';
import { mapExtent } from '../../estimation/targets.ts';
import { extentAround } from '../../network/grid.ts';
import type { Network } from '../../network/network.ts';
import { positionsOf } from '../../network/sphere.ts';
import { backdropOf, type Backdrop, type BasemapSource } from '../../report/drawing/backdrop.ts';
import { frameAround } from '../../report/drawing/map-frame.ts';
import { MAP_WIDTH_PT } from '../../report/drawing/map.ts';
import type { Mapping, ReportContent } from '../../report/findings.ts';
import { handlers as basemap } from '../basemap/handlers.ts';
import type { CallContext } from '../handler.ts';

/** Two maps then fit on a page of either paper. */
const TALLEST_MAP_PT = 270;

/** From the project's own files alone: a report never asks a tile server. */
async function basemapSource(context: CallContext): Promise<BasemapSource> {
  const { archive, fault, layers } = await basemap['basemap.get']({}, context);
  if (fault) context.note(`The maps have no basemap. ${fault}`);
  return {
    layers,
    tiles: archive && {
      ...archive,
      at: async (address) => basemap['basemap.tile'](address, context),
    },
  };
}

export async function gatherBackdrops(
  network: Network,
  plan: Plan | undefined,
  mapping: Mapping | null,
  context: CallContext,
): Promise<ReportContent['backdrops']> {
  if (positionsOf(network.sensors).length === 0) return null;
  const source = network.localFrame ?? (await basemapSource(context));
  const over = (extent: Extent): Promise<Backdrop> =>
    backdropOf(frameAround(extent, MAP_WIDTH_PT, TALLEST_MAP_PT), source);
  const whole = await over(mapExtent(network, null));
  const { area, map } = mapping ?? {};
  const maps = area
    ? await over(map?.grid ? extentOfGrid(map.grid) : mapExtent(network, area))
    : whole;
  if (!plan?.map) return { network: whole, maps, plan: whole };
  const planned =
    'grid' in plan.map
      ? extentOfGrid(plan.map.grid)
      : extentAround(plan.map.nodes.map(({ position }) => position));
  return { network: whole, maps, plan: await over(planned) };
}
