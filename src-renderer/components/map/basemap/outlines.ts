import type { OutlineLayer } from '../../../../src-shared/api/basemap.ts';
import { tracePairs } from '../../canvas.ts';
import type { Surface } from '../use-canvas-layer.ts';

/** The user's GeoJSON layers, over the heat map so that streets and districts stay in sight. */
export function drawOutlines(surface: Surface, layers: readonly OutlineLayer[]): void {
  const { pen, palette, locate } = surface;
  pen.strokeStyle = pen.fillStyle = palette.text;
  Object.assign(pen, { globalAlpha: 0.45, lineJoin: 'round' });
  for (const { lines, points } of layers) {
    for (const line of lines) tracePairs(pen, line, (lon, lat) => locate({ lat, lon }));
    for (let at = 0; at < points.length; at += 2) {
      const [x, y] = locate({ lon: points[at], lat: points[at + 1] });
      pen.fillRect(x - 2, y - 2, 4, 4);
    }
  }
  pen.stroke();
}
