import { SILENT_LABEL } from '../../../src-shared/presentation/health-words.ts';
import type { LegendEntry } from './legend.ts';
import type { MapPoint } from './PointLayer.vue';
import { USUAL_RADIUS } from './symbols.ts';

/** A smaller cross reads as a dot. */
const LEAST_RADIUS = 4;

export const SILENT_TIP = 'Silent: no usable reading lately';

/** The point as a cross of the same colour if its sensor is silent, and else as it is. */
export function markSilent(point: MapPoint, silent: ReadonlySet<string>): MapPoint {
  if (!silent.has(point.id)) return point;
  const { id, radius = USUAL_RADIUS, tooltip = [id] } = point;
  return {
    ...point,
    shape: 'cross',
    radius: Math.max(LEAST_RADIUS, radius),
    tooltip: [...tooltip, SILENT_TIP],
  };
}

/** The legend's entry for those points, if there are any. */
export function silentEntries(
  points: readonly MapPoint[],
  look: { label?: string; colour?: string } = {},
): LegendEntry[] {
  return points.some(({ shape, position }) => shape === 'cross' && position)
    ? [{ label: SILENT_LABEL, shape: 'cross', radius: LEAST_RADIUS, ...look }]
    : [];
}
