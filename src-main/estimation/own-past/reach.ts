import { indices, quantile } from '../../numerics/statistics.ts';

const MOST_BANDS = 8;
/** Of a band's errors, about so many at least lie outside its interval. */
const FEWEST_OUTSIDE = 10;

/**
 * Half the width of the interval at a step of some scale. Calm steps and rough ones are calibrated
 * apart, since the past may hold mostly one kind and the gaps the other.
 */
export function reachByScale(
  errors: Float64Array,
  scales: Float64Array,
  level: number,
): (scale: number) => number {
  const rows = indices(errors.length).sort((one, other) => scales[one] - scales[other]);
  const rowsEach = Math.round(FEWEST_OUTSIDE / (1 - level));
  const count = Math.max(1, Math.min(MOST_BANDS, Math.floor(rows.length / rowsEach)));
  const bands = indices(count).map((band) => {
    const own = rows.slice(
      ...[band, band + 1].map((edge) => Math.floor((edge * rows.length) / count)),
    );
    return {
      scale: scales[own[own.length >> 1]],
      factor: quantile(
        own.map((row) => errors[row] / scales[row]),
        level,
      ),
    };
  });
  return (scale) => {
    const next = bands.findIndex((band) => band.scale > scale);
    if (next <= 0) return scale * bands[next === 0 ? 0 : count - 1].factor;
    const [below, above] = [bands[next - 1], bands[next]];
    const share = (scale - below.scale) / (above.scale - below.scale);
    return scale * (below.factor + share * (above.factor - below.factor));
  };
}
