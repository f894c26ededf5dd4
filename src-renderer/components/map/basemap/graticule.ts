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

/** Meridians and parallels, which give a sense of place where no coast or border is in view. */
export function drawGraticule({ pen, palette, map, bounds, project }: Surface): void {
  const { x: width, y: height } = map.getSize();
  if (width === 0) return;
  const [left, top] = project(bounds.getWest(), bounds.getNorth());
  const [right, bottom] = project(bounds.getEast(), bounds.getSouth());
  const ticks = (min: number, max: number, pixels: number): number[] =>
    roundTicks({ min, max }, pixels / ROUGH_SPACING_PIXELS);
  const rule = (...box: [number, number, number, number]): void => {
    pen.globalAlpha = 0.16;
    pen.fillRect(...box);
    pen.globalAlpha = 1;
  };

  Object.assign(pen, { fillStyle: palette.muted, font: `10px ${palette.font}` });
  for (const lon of ticks(bounds.getWest(), bounds.getEast(), right - left)) {
    const x = Math.round(project(lon, 0)[0]);
    rule(x, top, 1, bottom - top);
    if (x < 0 || x > width - CREDIT_WIDTH) continue;
    haloText(pen, degrees(longitudeNear(lon, 0), 'W', 'E'), x + 4, height - 6, palette.surface);
  }
  pen.textAlign = 'right';
  for (const lat of ticks(bounds.getSouth(), bounds.getNorth(), bottom - top)) {
    if (Math.abs(lat) > 85) continue;
    const y = Math.round(project(0, lat)[1]);
    rule(left, y, right - left, 1);
    if (y < TOOLS_HEIGHT || y > height - 16) continue;
    haloText(pen, degrees(lat, 'S', 'N'), width - 6, y - 4, palette.surface);
  }
}
