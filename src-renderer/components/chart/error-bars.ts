import { defaults, type Plugin } from 'chart.js';

const CAP_PIXELS = 4;

/** `spreads` is dataset × point: how far the whisker reaches to either side of the value. */
export function errorBars<Kind extends 'line' | 'bar'>(
  spreads: readonly (ArrayLike<number | null> | undefined)[],
): Plugin<Kind> {
  return {
    id: 'errorBars',
    afterDatasetDraw({ ctx: pen }, { index, meta }) {
      const { vScale, data } = meta;
      if (!vScale) return;
      pen.save();
      Object.assign(pen, { fillStyle: defaults.color });
      data.forEach(({ x, y }, at) => {
        const spread = spreads[index]?.[at];
        if (!spread) return;
        const reach = Math.abs(vScale.getPixelForValue(spread) - vScale.getPixelForValue(0));
        const stroke = (along: number, length: number, width: number): void =>
          vScale.isHorizontal()
            ? pen.fillRect(x + along, y - width / 2, length, width)
            : pen.fillRect(x - width / 2, y + along, width, length);
        stroke(-reach, 2 * reach, 1.5);
        for (const end of [-reach, reach]) stroke(end - 0.75, 1.5, 2 * CAP_PIXELS);
      });
      pen.restore();
    },
  };
}
