/**
 * Roads as a list of the pixels that they cover. A canvas takes longer to stroke 100,000 lines than
 * the slider can wait, so they are laid out once for each view, and a new step only recolours them.
 */

import type { RoadDrawing } from '../../../src-shared/domain/roads.ts';
import {
  roadWidthFor,
  SIDE_GAP_SHARE,
  THIN_SHARE,
} from '../../../src-shared/presentation/road-style.ts';

export interface RoadPixels {
  readonly width: number;
  readonly height: number;
  /** row × column: each pixel's stretch or −1, and how much of the pixel that covers, up to 255. */
  readonly stretches: Int32Array;
  readonly cover: Uint8Array;
  /** How much of that is its colour, and not its casing. */
  readonly fill: Uint8Array;
}

/** In CSS pixels. */
const [THINNEST, WIDEST] = [0.9, 4];
/** A grey edge lets the darkest colours show on a dark map, and the lightest on a light one. */
const [CASING, THINNEST_CASED] = [0.6, 2.5];

/** Covers a segment with round ends, over any lesser cover that is there. */
function cover(
  { width, height, stretches, cover: covers, fill }: RoadPixels,
  [fromX, fromY, toX, toY]: Float64Array,
  { radius, casing }: { radius: number; casing: number },
  stretch: number,
): void {
  const [dx, dy, reach] = [toX - fromX, toY - fromY, radius + casing + 0.5];
  const perSquare = 1 / (dx * dx + dy * dy || 1);
  const lastRow = Math.min(height - 1, Math.max(fromY, toY) + reach);
  const halfRun = dy === 0 ? Infinity : (reach * Math.hypot(dx, dy)) / Math.abs(dy);
  for (let row = Math.max(0, Math.floor(Math.min(fromY, toY) - reach)); row <= lastRow; row++) {
    const y = row + 0.5 - fromY;
    const middle = dy === 0 ? fromX : fromX + (y * dx) / dy;
    const first = Math.max(0, Math.min(fromX, toX) - reach, middle - halfRun);
    const last = Math.min(width - 1, Math.max(fromX, toX) + reach, middle + halfRun);
    for (let column = Math.floor(first); column <= last; column++) {
      const x = column + 0.5 - fromX;
      const share = Math.min(1, Math.max(0, (x * dx + y * dy) * perSquare));
      const inside = reach - Math.sqrt((x - share * dx) ** 2 + (y - share * dy) ** 2);
      const [amount, pixel] = [Math.round(255 * Math.min(1, inside)), row * width + column];
      const filled = casing > 0 ? Math.round(255 * Math.min(1, Math.max(0, inside - casing))) : 255;
      if (amount <= 0 || amount * (1 + filled) < covers[pixel] * (1 + fill[pixel])) continue;
      fill[pixel] = filled;
      covers[pixel] = amount;
      stretches[pixel] = stretch;
    }
  }
}

/** `points` is corner × [x, y] in the canvas's own pixels. Thin stretches lie beneath the others. */
export function roadPixelsOf(
  { starts, stretches, sides }: RoadDrawing,
  points: Float64Array,
  { width, height }: { width: number; height: number },
  isThin: (stretch: number) => boolean,
): RoadPixels {
  const pixels = {
    width,
    height,
    stretches: new Int32Array(width * height).fill(-1),
    cover: new Uint8Array(width * height),
    fill: new Uint8Array(width * height),
  };
  function eachSegment(visit: (path: number, at: number, length: number) => void): void {
    for (let path = 0; path < stretches.length; path++) {
      for (let at = 2 * starts[path]; at + 2 < 2 * starts[path + 1]; at += 2)
        visit(path, at, Math.hypot(points[at + 2] - points[at], points[at + 3] - points[at + 1]));
    }
  }
  let [lengthInView, left, top, right, bottom] = [0, width, height, 0, 0];
  eachSegment((_, at, length) => {
    const [x, y] = [points[at], points[at + 1]];
    if (x < 0 || x > width || y < 0 || y > height) return;
    lengthInView += length;
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x),
      Math.max(bottom, y),
    ];
  });
  const side = Math.max(right - left, bottom - top);
  const area = Math.min(width * height, side ** 2);
  const room = roadWidthFor(area, lengthInView) / devicePixelRatio || WIDEST;
  const fullWidth = devicePixelRatio * Math.min(WIDEST, Math.max(THINNEST, room));
  const ends = new Float64Array(4);
  for (const thin of [true, false]) {
    const radius = (fullWidth / 2) * (thin ? THIN_SHARE : 1);
    const isCased = !thin && fullWidth >= THINNEST_CASED * devicePixelRatio;
    const stroke = { radius, casing: isCased ? CASING * devicePixelRatio : 0 };
    eachSegment((path, at, length) => {
      if (isThin(stretches[path]) !== thin) return;
      const scale = (sides[path] * (radius + SIDE_GAP_SHARE * fullWidth)) / (length || 1);
      const [across, down] = [points[at + 1] - points[at + 3], points[at + 2] - points[at]];
      for (let end = 0; end < 4; end++)
        ends[end] = points[at + end] + scale * (end % 2 ? down : across);
      cover(pixels, ends, stroke, stretches[path]);
    });
  }
  return pixels;
}

/** `colours` is stretch × RGBA. One that is transparent gets the `plain` colour, as casings do. */
export function paintRoads(
  { width, height, stretches, cover: covers, fill }: RoadPixels,
  colours: Uint8ClampedArray,
  plain: readonly number[],
): ImageData {
  const image = new ImageData(width, height);
  const { data } = image;
  for (let pixel = 0; pixel < stretches.length; pixel++) {
    if (stretches[pixel] < 0) continue;
    const [from, to] = [4 * stretches[pixel], 4 * pixel];
    const share = from < colours.length && colours[from + 3] > 0 ? fill[pixel] / 255 : 0;
    for (let channel = 0; channel < 3; channel++)
      data[to + channel] =
        plain[channel] + (share && share * (colours[from + channel] - plain[channel]));
    data[to + 3] = covers[pixel];
  }
  return image;
}

/** That of the nearest covered pixel, within so many. */
export function stretchNear(
  { width, height, stretches }: RoadPixels,
  [x, y]: readonly number[],
  reach: number,
): number | null {
  let [found, least]: [number | null, number] = [null, reach];
  for (let row = Math.max(0, Math.floor(y - reach)); row < Math.min(height, y + reach); row++) {
    for (
      let column = Math.max(0, Math.floor(x - reach));
      column < Math.min(width, x + reach);
      column++
    ) {
      const [stretch, away] = [
        stretches[row * width + column],
        Math.hypot(column + 0.5 - x, row + 0.5 - y),
      ];
      if (stretch >= 0 && away < least) [found, least] = [stretch, away];
    }
  }
  return found;
}
