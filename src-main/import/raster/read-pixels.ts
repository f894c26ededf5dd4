import { indices, sum } from '../../numerics/statistics.ts';
import type { OnShare } from '../files/source-file.ts';
import type { PlanePoint } from '../places/crs.ts';
import type { BandInFile, PixelLookup } from './band.ts';
import type { PixelWindow } from './bounds.ts';
import type { PixelCoding, RasterLevel } from './levels.ts';

const MOST_PIXELS = 2 ** 24;

/** The stored numbers at some whole pixels; NaN at any that is null. Each block is read once. */
export async function readPixels(
  { band, mask }: RasterLevel,
  pixels: readonly (PlanePoint | null)[],
  { absent }: PixelCoding,
): Promise<Float64Array> {
  async function read(source: BandInFile, fill: number): Promise<Float64Array> {
    const values = new Float64Array(pixels.length).fill(NaN);
    const blocks = Map.groupBy(
      pixels.flatMap((pixel, at) => (pixel ? [{ at, pixel }] : [])),
      ({ pixel: [column, row] }) =>
        Math.floor(row / source.blockHeight) * source.width +
        Math.floor(column / source.blockWidth),
    );
    for (const members of blocks.values()) {
      const block = await source.blockAt(...members[0].pixel);
      for (const { at, pixel } of members) values[at] = block ? block(...pixel) : fill;
    }
    return values;
  }
  const [stored, shown] = [await read(band, absent), mask && (await read(mask, 0))];
  return stored.map((value, at) => (shown?.[at] === 0 ? NaN : value));
}

/** The middle of each run of `stride` pixels. */
const keptAlong = (from: number, to: number, stride: number): number[] =>
  indices(Math.ceil((to - from) / stride)).map((at) =>
    Math.min(to - 1, from + at * stride + Math.floor(stride / 2)),
  );

/** Visits each crossing of some columns and rows, a block at a time. */
async function visitCrossings(
  source: BandInFile,
  [columns, rows]: readonly (readonly number[])[],
  visit: (cell: number, value: number | undefined) => void,
  onShare?: OnShare,
): Promise<void> {
  const byBlock = (lines: readonly number[], size: number): number[][] => [
    ...Map.groupBy(indices(lines.length), (at) => Math.floor(lines[at] / size)).values(),
  ];
  const columnRuns = byBlock(columns, source.blockWidth);
  for (const down of byBlock(rows, source.blockHeight)) {
    onShare?.(down[0] / rows.length);
    for (const across of columnRuns) {
      const block = await source.blockAt(columns[across[0]], rows[down[0]]);
      for (const y of down)
        for (const x of across) visit(y * columns.length + x, block?.(columns[x], rows[y]));
    }
  }
}

/** Takes columns and rows of the full image, whatever the level. */
async function readWindow(
  { band, mask }: RasterLevel,
  full: BandInFile,
  window: PixelWindow,
  { stride, coding, onShare }: { stride: number; coding: PixelCoding; onShare: OnShare },
): Promise<PixelLookup> {
  const [xScale, yScale] = [band.width / full.width, band.height / full.height];
  const [left, top] = [Math.floor(window.left * xScale), Math.floor(window.top * yScale)];
  const right = Math.min(band.width, Math.ceil(window.right * xScale));
  const bottom = Math.min(band.height, Math.ceil(window.bottom * yScale));
  const kept = [keptAlong(left, right, stride), keptAlong(top, bottom, stride)];
  const width = kept[0].length;
  const stored = new (coding.fitsFloat32 ? Float32Array : Float64Array)(width * kept[1].length);
  await visitCrossings(
    band,
    kept,
    (cell, value = coding.absent) => (stored[cell] = value),
    onShare,
  );
  if (mask) await visitCrossings(mask, kept, (cell, shown) => shown || (stored[cell] = NaN));
  return (column, row) => {
    const [x, y] = [column * xScale, row * yScale];
    if (!(x >= left && x < right && y >= top && y < bottom)) return NaN;
    return stored[Math.floor((y - top) / stride) * width + Math.floor((x - left) / stride)];
  };
}

/** The stored numbers of some windows, from an overview or every nth pixel where they are too many. */
export async function readWindows(
  levels: readonly RasterLevel[],
  windows: readonly PixelWindow[],
  coding: PixelCoding,
  onShare: OnShare,
): Promise<PixelLookup> {
  const full = levels[0].band;
  const pixels = sum(
    windows.map(({ left, top, right, bottom }) => (right - left) * (bottom - top)),
  );
  const needed = Math.sqrt(pixels / MOST_PIXELS);
  const coarseness = ({ band }: RasterLevel): number => full.width / band.width;
  const level = levels.findLast((each) => needed > 1 && coarseness(each) < 2 * needed) ?? levels[0];
  const stride = Math.max(1, Math.ceil(needed / coarseness(level)));
  const lookups: PixelLookup[] = [];
  for (const [done, window] of windows.entries()) {
    const onPart: OnShare = (share) => onShare((done + share) / windows.length);
    lookups.push(await readWindow(level, full, window, { stride, coding, onShare: onPart }));
  }
  return (column, row) => {
    for (const lookup of lookups) {
      const value = lookup(column, row);
      if (!Number.isNaN(value)) return value;
    }
    return NaN;
  };
}
