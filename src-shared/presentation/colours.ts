/** The colours of maps and charts, in the window and in reports. All suit colour-blind readers. */

import { z } from 'zod';

/** Evenly spaced `#rrggbb` stops, from low to high. Lightness runs one way, so each prints in grey. */
export type ColourScale = readonly string[];

export const SCALES = {
  /** Viridis (van der Walt and Smith), reversed so that more is darker on every map. */
  estimate: ['#fde725', '#90d743', '#35b779', '#21918c', '#31688e', '#443983', '#440154'],
  /** ColorBrewer's BuPu (Brewer). Also for errors. */
  uncertainty: ['#edf8fb', '#bfd3e6', '#9ebcda', '#8c96c6', '#8c6bb1', '#88419d', '#6e016b'],
  /** ColorBrewer's YlOrRd. */
  exceedance: ['#ffffcc', '#ffeda0', '#feb24c', '#fd8d3c', '#f03b20', '#bd0026', '#800026'],
} as const satisfies Record<string, ColourScale>;

/** Okabe and Ito's palette, for lines and bars. */
const SERIES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#7f7f7f'];

export function seriesColour(index: number): string {
  return SERIES[index % SERIES.length];
}

/** The values at the two ends of a scale. Values beyond them take the end's colour. */
export const valueRangeSchema = z.object({ min: z.number(), max: z.number() });
export type ValueRange = z.infer<typeof valueRangeSchema>;

const SHADES = 256;

function shareOf(value: number, { min, max }: ValueRange): number {
  return max > min ? Math.min(1, Math.max(0, (value - min) / (max - min))) : 0.5;
}

function channelsAt(scale: ColourScale, share: number): number[] {
  const at = share * (scale.length - 1);
  const [below, above] = [scale[Math.floor(at)], scale[Math.ceil(at)]];
  return [1, 3, 5].map((digit) => {
    const [from, to] = [below, above].map((stop) => parseInt(stop.slice(digit, digit + 2), 16));
    return Math.round(from + (at % 1) * (to - from));
  });
}

/** `#rrggbb` for a finite value. */
export function colourOf(value: number, scale: ColourScale, range: ValueRange): string {
  const channels = channelsAt(scale, shareOf(value, range));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** cell × RGBA, ready for `ImageData`. Empty cells are transparent. */
export function paint(
  layer: Float32Array,
  scale: ColourScale,
  range: ValueRange,
): Uint8ClampedArray<ArrayBuffer> {
  const channels = Array.from({ length: SHADES }, (_, shade) => [
    ...channelsAt(scale, shade / (SHADES - 1)),
    255,
  ]);
  // A cell's four channels move as one word.
  const shades = new Uint32Array(Uint8Array.from(channels.flat()).buffer);
  const pixels = new Uint32Array(layer.length);
  for (let cell = 0; cell < layer.length; cell++) {
    if (Number.isNaN(layer[cell])) continue;
    pixels[cell] = shades[Math.round(shareOf(layer[cell], range) * (SHADES - 1))];
  }
  return new Uint8ClampedArray(pixels.buffer);
}

/** The step of 1, 2 or 5 times a power of ten that is nearest to `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  const leading = rough / power;
  return power * (leading < 1.5 ? 1 : leading < 3.2 ? 2 : leading < 7.1 ? 5 : 10);
}

/** About `count` evenly spaced round values that enclose the range: for legends and axes. */
export function roundTicks({ min, max }: ValueRange, count: number = 5): number[] {
  const step = roundStep((max - min || Math.abs(max) || 1) / count);
  const first = Math.floor(min / step + 1e-9);
  const last = Math.max(first + 1, Math.ceil(max / step - 1e-9));
  return Array.from({ length: last - first + 1 }, (_, tick) =>
    Number(((first + tick) * step).toPrecision(12)),
  );
}
