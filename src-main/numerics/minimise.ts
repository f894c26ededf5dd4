/** A parameter's first value, its bounds, and the first stride of the search along it. */
export interface Parameter {
  readonly start: number;
  readonly min: number;
  readonly max: number;
  readonly stride: number;
}

const HALVINGS = 3;
/** A move must lower the loss by this share, so that a flat loss leaves a parameter at its start. */
const LEAST_GAIN = 2e-4;

/** Compass search: strides along each axis while that helps, then halves the strides. */
export function minimise(
  axes: readonly Parameter[],
  lossAt: (point: readonly number[]) => number,
): { point: readonly number[]; loss: number } {
  const start = axes.map((axis) => axis.start);
  const tried = new Set([start.join()]);
  let best = { point: start, loss: lossAt(start) };
  const improves = (at: number, move: number): boolean => {
    const { min, max } = axes[at];
    const point = best.point.with(at, Math.min(max, Math.max(min, best.point[at] + move)));
    if (tried.has(point.join())) return false;
    tried.add(point.join());
    const loss = lossAt(point);
    if (!(loss < best.loss * (1 - LEAST_GAIN))) return false;
    best = { point, loss };
    return true;
  };
  for (let halvings = 0; halvings < HALVINGS;) {
    const before = best;
    axes.forEach(({ stride }, at) => {
      if (!improves(at, stride / 2 ** halvings)) improves(at, -stride / 2 ** halvings);
    });
    if (best === before) halvings++;
  }
  return best;
}
