import type { Area, Site, Target } from '../../src-shared/domain/geography.ts';
import { cellCentre } from '../../src-shared/domain/raster.ts';
import { cellMetresFor, cellsWithin, extentOfArea, gridOver } from '../network/grid.ts';
import { spreadOver } from '../network/sample.ts';
import { centreOf, positionsOf } from '../network/sphere.ts';
import type { PointOrArea } from '../uncertainty/areas.ts';

const [FEWEST_POINTS, MOST_POINTS, POINTS_IN_ALL] = [24, 400, 100_000];
const MOST_CELLS = 100_000;

export const pointsForEach = (areas: number): number =>
  Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, Math.floor(POINTS_IN_ALL / areas)));

/** The grid is refined until enough centres lie inside, however little of its box the area fills. */
function pointsOver(area: Area, wanted: number): Site['position'][] {
  const extent = extentOfArea(area);
  for (let cells = wanted; ; cells *= 3) {
    const grid = gridOver(extent, cellMetresFor(extent, cells));
    const inside = cellsWithin(grid, area);
    if (inside.length >= wanted / 2 || cells > MOST_CELLS)
      return spreadOver(inside, wanted).map((cell) => cellCentre(grid, cell));
  }
}

/** A polygon stands at the middle of its points. One too thin to hold any stays a point. */
export function withPoints({ area, ...site }: Target, wanted: number): PointOrArea {
  const positions = area ? pointsOver(area, wanted) : [];
  if (positions.length === 0) return site;
  const points = positions.map((position, at) => ({
    ...site,
    id: `${site.id} #${at + 1}`,
    position,
  }));
  return { ...site, position: centreOf(positionsOf(points)), points };
}
