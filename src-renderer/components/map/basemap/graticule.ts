import {
  LOCAL_METRES_PER_DEGREE,
  type LocalFrame,
} from '../../../../src-shared/domain/local-frame.ts';
import { roundTicks } from '../../../../src-shared/presentation/colours.ts';
import { haloText } from '../../canvas.ts';
import { longitudeNear } from '../framing.ts';
import type { Surface } from '../use-canvas-layer.ts';

const ROUGH_SPACING_PIXELS = 160;
/** No label goes under the map's buttons or its credit. */
const [TOOLS_HEIGHT, CREDIT_WIDTH] = [180, 175];

function degrees(value: number, below: string, above: string): string {
  const size = Number(Math.abs(value).toFixed(6));
  return `${size}°${size === 0 || size === 180 ? '' : value < 0 ? below : above}`;
}

/** Lines fall on round values of `origin + perDegree × degrees`. */
interface Axis {
  readonly origin: number;
  readonly perDegree: number;
  label(value: number): string;
}

const DEGREE_AXES: readonly Axis[] = [
  { origin: 0, perDegree: 1, label: (lon) => degrees(longitudeNear(lon, 0), 'W', 'E') },
  { origin: 0, perDegree: 1, label: (lat) => degrees(lat, 'S', 'N') },
];

export function metreAxes(frame: LocalFrame): Axis[] {
  return (['x', 'y'] as const).map((name) => ({
    origin: frame[name],
    perDegree: LOCAL_METRES_PER_DEGREE,
    label: (metres) => `${name} ${(Number(metres.toFixed(3)) || 0).toLocaleString('en-US')} m`,
  }));
}

/** Meridians and parallels, which give a sense of place where no coast or border is in view. */
export function drawGraticule(
  { pen, palette, map, bounds, project }: Surface,
  [across, up] = DEGREE_AXES,
): void {
  const { x: width, y: height } = map.getSize();
  if (width === 0) return;
  const [left, top] = project(bounds.getWest(), bounds.getNorth());
  const [right, bottom] = project(bounds.getEast(), bounds.getSouth());
  const ticks = (
    { origin, perDegree, label }: Axis,
    ends: number[],
    pixels: number,
  ): [degrees: number, label: string][] => {
    const [min, max] = ends.map((end) => origin + perDegree * end);
    return roundTicks({ min, max }, pixels / ROUGH_SPACING_PIXELS).map((value) => [
      (value - origin) / perDegree,
      label(value),
    ]);
  };
  const rule = (...box: [number, number, number, number]): void => {
    pen.globalAlpha = 0.16;
    pen.fillRect(...box);
    pen.globalAlpha = 1;
  };

  Object.assign(pen, { fillStyle: palette.muted, font: `10px ${palette.font}` });
  for (const [lon, label] of ticks(across, [bounds.getWest(), bounds.getEast()], right - left)) {
    const x = Math.round(project(lon, 0)[0]);
    rule(x, top, 1, bottom - top);
    if (x < 0 || x > width - CREDIT_WIDTH) continue;
    haloText(pen, label, x + 4, height - 6, palette.surface);
  }
  pen.textAlign = 'right';
  for (const [lat, label] of ticks(up, [bounds.getSouth(), bounds.getNorth()], bottom - top)) {
    if (Math.abs(lat) > 85) continue;
    const y = Math.round(project(0, lat)[1]);
    rule(left, y, right - left, 1);
    if (y < TOOLS_HEIGHT || y > height - 16) continue;
    haloText(pen, label, width - 6, y - 4, palette.surface);
  }
}
