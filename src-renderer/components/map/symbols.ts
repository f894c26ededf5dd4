import { CROSS_OUTLINE } from '../../../src-shared/presentation/cross.ts';
import type { Palette } from '../../stores/theme.ts';
import { newPen, type Pen } from '../canvas.ts';

/** How something looks, both on the map and in the legend. */
export interface MapSymbol {
  /** `dot` unless told. `line`, `area` and `hatch` are for legends. */
  readonly shape?: 'dot' | 'ring' | 'diamond' | 'cross' | 'line' | 'area' | 'hatch';
  /** The theme's text colour unless told. */
  readonly colour?: string;
  readonly radius?: number;
}

export const USUAL_RADIUS = 5;
export const AREA_OPACITY = 0.14;
const HATCH_SPACING = 7;

/** A light and a dark stroke side by side, so that it shows on every colour of a scale. */
export function hatching(pen: Pen): CanvasPattern | string {
  const tile = newPen(HATCH_SPACING, HATCH_SPACING);
  for (const [offset, colour] of [
    [0, '#ffffffb0'],
    [1.5, '#00000070'],
  ] as const) {
    tile.strokeStyle = colour;
    tile.beginPath();
    for (const start of [-HATCH_SPACING, 0, HATCH_SPACING]) {
      tile.moveTo(start + offset - 1, HATCH_SPACING + 1);
      tile.lineTo(start + offset + HATCH_SPACING + 1, -1);
    }
    tile.stroke();
  }
  const pattern = pen.createPattern(tile.canvas, 'repeat');
  pattern?.setTransform(new DOMMatrix().scale(1 / devicePixelRatio));
  return pattern ?? 'transparent';
}

function drawSwatch(pen: Pen, shape: 'line' | 'area' | 'hatch', colour: string): void {
  pen.fillStyle = shape === 'hatch' ? hatching(pen) : colour;
  if (shape === 'line') return pen.fillRect(-7, -1, 14, 2);
  pen.strokeStyle = colour;
  pen.strokeRect(-6.5, -5.5, 13, 11);
  if (shape === 'area') pen.globalAlpha = AREA_OPACITY;
  pen.fillRect(-6, -5, 12, 10);
}

function traceMark(pen: Pen, shape: MapSymbol['shape'], radius: number): void {
  const reach = 1.3 * radius;
  pen.beginPath();
  if (shape === 'cross') {
    for (const [x, y] of CROSS_OUTLINE) pen.lineTo(x * radius, y * radius);
  } else if (shape === 'diamond') {
    pen.moveTo(0, -reach);
    pen.lineTo(reach, 0);
    pen.lineTo(0, reach);
    pen.lineTo(-reach, 0);
  } else pen.arc(0, 0, radius, 0, 2 * Math.PI);
  pen.closePath();
}

export function drawSymbol(
  pen: Pen,
  [x, y]: readonly [number, number],
  { shape = 'dot', colour, radius = USUAL_RADIUS, isBare }: MapSymbol & { isBare?: boolean },
  palette: Palette,
): void {
  const ink = colour ?? palette.text;
  const outline = (strokeStyle: string, lineWidth: number): void =>
    Object.assign(pen, { strokeStyle, lineWidth }).stroke();
  pen.save();
  pen.translate(x, y);
  if (shape === 'line' || shape === 'area' || shape === 'hatch') drawSwatch(pen, shape, ink);
  else {
    traceMark(pen, shape, radius);
    if (!isBare) outline(palette.surface, shape === 'ring' ? 3.5 : Math.min(3, 0.7 * radius));
    if (shape === 'ring') outline(ink, 1.75);
    else {
      Object.assign(pen, { fillStyle: ink }).fill();
      if (radius >= 3.5 && !isBare) outline(palette.text, 0.75);
    }
  }
  pen.restore();
}
