import L from 'leaflet';
import type { Tile, TileAddress, TileDrawing } from '../../../../src-shared/api/basemap.ts';
import { SHAPE_STYLES } from '../../../../src-shared/presentation/basemap-style.ts';
import type { Palette } from '../../../stores/theme.ts';
import { haloText, newPen, tracePairs, type Pen } from '../../canvas.ts';
import { DEPTHS } from '../map-context.ts';

export interface TileSource {
  readonly minZoom: number;
  readonly maxZoom: number;
  /** Never rejects: a tile that cannot be had is null. */
  load(address: TileAddress): Promise<Tile>;
}

const TILE_PIXELS = 256;
const LABEL_GAP = 16;

/** Turns a tile's coordinates, from 0 to 1, into the canvas's. */
type Place = (x: number, y: number) => [number, number];

function drawShapes(pen: Pen, { shapes }: TileDrawing, place: Place, palette: Palette): void {
  const shade = palette.isDark ? 'dark' : 'light';
  // Some schemas draw land on water, and the rest water on land.
  const hasLand = shapes.some(({ role }) => role === 'land');
  pen.fillStyle = SHAPE_STYLES[hasLand ? 'water' : 'land'][shade];
  pen.fillRect(0, 0, TILE_PIXELS, TILE_PIXELS);
  pen.lineJoin = 'round';
  for (const { role, filled, rings } of shapes) {
    pen.fillStyle = pen.strokeStyle = SHAPE_STYLES[role][shade];
    pen.lineWidth = SHAPE_STYLES[role].width;
    pen.beginPath();
    for (const ring of rings) tracePairs(pen, ring, place);
    if (filled) pen.fill();
    else pen.stroke();
  }
}

/** Moves a label in from the tile's edge, which would cut it, and drops one that would overlap. */
function drawLabels(pen: Pen, { labels }: TileDrawing, place: Place, palette: Palette): void {
  Object.assign(pen, { fillStyle: palette.muted, font: `11px ${palette.font}` });
  const taken: L.Bounds[] = [];
  for (const label of labels) {
    const anchor = place(label.x, label.y);
    if (anchor.some((pixel) => pixel < 0 || pixel >= TILE_PIXELS)) continue;
    const { width } = pen.measureText(label.text);
    const x = Math.max(2, Math.min(TILE_PIXELS - width - 2, anchor[0] - width / 2));
    const y = Math.max(12, Math.min(TILE_PIXELS - 4, anchor[1]));
    const box = L.bounds([x - LABEL_GAP, y - LABEL_GAP], [x + width + LABEL_GAP, y + LABEL_GAP]);
    if (taken.some((other) => other.intersects(box))) continue;
    taken.push(box);
    haloText(pen, label.text, x, y, palette.surface);
  }
}

/** Beyond the source's last zoom level, a part of a tile of that level is enlarged. */
async function drawTile(
  pen: Pen,
  { z, x, y }: TileAddress,
  source: TileSource,
  palette: Palette,
): Promise<void> {
  const beyond = Math.max(0, z - source.maxZoom);
  const parts = 2 ** beyond;
  const tile = await source.load({ z: z - beyond, x: x >> beyond, y: y >> beyond });
  const place: Place = (across, down) => [
    (across * parts - (x % parts)) * TILE_PIXELS,
    (down * parts - (y % parts)) * TILE_PIXELS,
  ];
  if (typeof tile === 'string') {
    const image = Object.assign(new Image(), { src: tile });
    await image.decode();
    pen.drawImage(image, ...place(0, 0), parts * TILE_PIXELS, parts * TILE_PIXELS);
  } else if (tile) {
    drawShapes(pen, tile, place, palette);
    drawLabels(pen, tile, place, palette);
  }
}

export function tileLayer(source: TileSource, palette: Palette): L.GridLayer {
  class CanvasTiles extends L.GridLayer {
    override createTile(address: L.Coords, done: L.DoneCallback): HTMLElement {
      const pen = newPen(TILE_PIXELS, TILE_PIXELS);
      drawTile(pen, address, source, palette).then(
        () => done(undefined, pen.canvas),
        (error) => done(error, pen.canvas),
      );
      return pen.canvas;
    }
  }
  return new CanvasTiles({ pane: 'overlayPane', zIndex: DEPTHS.tiles, minZoom: source.minZoom });
}
