import type { Map as LeafletMap } from 'leaflet';
import {
  roundStep,
  roundTicks,
  type ColourScale,
  type ValueRange,
} from '../../../src-shared/presentation/colours.ts';
import type { Palette } from '../../stores/theme.ts';
import { penFor, type Pen } from '../canvas.ts';
import { drawSymbol, type MapSymbol } from './symbols.ts';

interface ScaleEntry {
  /** With the unit. */
  readonly label: string;
  readonly scale: ColourScale;
  readonly range: ValueRange;
}

/** A symbol's label may have several lines. */
export type LegendEntry = ScaleEntry | (MapSymbol & { readonly label: string });

const [WIDTH, PADDING, SYMBOL_ROW, SCALE_ROW, BAR_ROW] = [172, 10, 18, 48, 14];
const LINE_HEIGHT = 13;
const ROUGH_BAR_PIXELS = 70;

const plain = (value: number): string =>
  value.toLocaleString('en-US', { maximumFractionDigits: 9 });
const heightOf = (entry: LegendEntry): number =>
  'scale' in entry ? SCALE_ROW : SYMBOL_ROW + LINE_HEIGHT * (entry.label.split('\n').length - 1);

function drawScale(pen: Pen, { label, scale, range }: ScaleEntry, palette: Palette): void {
  pen.font = `600 11px ${palette.font}`;
  pen.fillText(label, 0, 7, WIDTH);
  const spread = range.max - range.min;
  const ticks = roundTicks(range, 4).filter((tick) => tick >= range.min && tick <= range.max);
  pen.font = `10.5px ${palette.font}`;
  for (const tick of spread > 0 ? ticks : [range.min]) {
    const x = WIDTH * (spread > 0 ? (tick - range.min) / spread : 0.5);
    const half = pen.measureText(plain(tick)).width / 2;
    pen.fillRect(Math.min(x, WIDTH - 1), 26, 1, 3);
    pen.fillText(plain(tick), Math.min(WIDTH - half, Math.max(half, x)) - half, 37);
  }
  const gradient = pen.createLinearGradient(0, 0, WIDTH, 0);
  scale.forEach((stop, at) => gradient.addColorStop(at / (scale.length - 1), stop));
  pen.fillStyle = gradient;
  pen.fillRect(0, 17, WIDTH, 9);
}

/** True at the middle of the view. */
function drawScaleBar(pen: Pen, map: LeafletMap): void {
  const middle = map.getSize().divideBy(2);
  const beside = map.containerPointToLatLng(middle.add([ROUGH_BAR_PIXELS, 0]));
  const roughMetres = map.containerPointToLatLng(middle).distanceTo(beside);
  const metres = roundStep(roughMetres);
  const width = Math.round((ROUGH_BAR_PIXELS * metres) / roughMetres);
  pen.fillRect(0, 10, width, 1);
  for (const x of [0, width - 1]) pen.fillRect(x, 5, 1, 5);
  pen.fillText(metres < 1000 ? `${plain(metres)} m` : `${plain(metres / 1000)} km`, width + 6, 8);
}

/** The legend is a canvas, so that the window and a saved picture show the very same one. */
export function drawLegend(
  canvas: HTMLCanvasElement,
  entries: readonly LegendEntry[],
  map: LeafletMap,
  palette: Palette,
): void {
  const width = WIDTH + 2 * PADDING;
  const height = entries.reduce((sum, entry) => sum + heightOf(entry), BAR_ROW + 1.5 * PADDING);
  const pen = penFor(canvas, width, height);
  canvas.style.width = `${width}px`;
  Object.assign(pen, { fillStyle: palette.surface }).fillRect(0, 0, width, height);
  Object.assign(pen, { fillStyle: palette.text, font: `11px ${palette.font}` });
  pen.textBaseline = 'middle';
  pen.translate(PADDING, PADDING - 3);
  for (const entry of entries) {
    pen.save();
    if ('scale' in entry) drawScale(pen, entry, palette);
    else {
      drawSymbol(pen, [7, 8], entry, palette);
      entry.label
        .split('\n')
        .forEach((line, at) => pen.fillText(line, 21, 8 + LINE_HEIGHT * at, WIDTH - 21));
    }
    pen.restore();
    pen.translate(0, heightOf(entry));
  }
  drawScaleBar(pen, map);
}
