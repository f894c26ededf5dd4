import type { Plugin } from 'chart.js';

/** A span of one step would otherwise have no width. */
const LEAST_PIXELS = 6;

/** Tints the plot from one x to another, beneath the lines. */
export function markedSpan(from: number, to: number, colour: string): Plugin<'line'> {
  return {
    id: 'markedSpan',
    beforeDatasetsDraw({ ctx: pen, scales, chartArea: { top, height } }) {
      const [left, right] = [from, to].map((x) => scales.x.getPixelForValue(x));
      const width = Math.max(LEAST_PIXELS, right - left);
      pen.save();
      pen.fillStyle = colour;
      pen.fillRect((left + right - width) / 2, top, width, height);
      pen.restore();
    },
  };
}
