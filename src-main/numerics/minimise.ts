import { dot, multiply } from './linear-algebra.ts';

/** A parameter's first value, its bounds, and a change in it that matters about as much as any other's. */
export interface Parameter {
  readonly start: number;
  readonly min: number;
  readonly max: number;
  readonly scale: number;
  /** Other starts, since a slope does not see past a plateau. Every combination is tried, so keep them few. */
  readonly probes?: readonly number[];
}

/** The gradient is asked for only at the points that are kept. */
export interface Evaluation {
  readonly loss: number;
  gradient(): Float64Array;
}

const [MOST_STEPS, MOST_SHORTENINGS] = [100, 4];
/** In scales. A longer step could land on a plateau. */
const LONGEST_MOVE = 1.5;

/** The BFGS update of an inverse Hessian, after a move that changed the gradient by `change`. */
function update(inverse: Float64Array, move: Float64Array, change: Float64Array): void {
  const size = move.length;
  const curvature = dot(move, 0, change, 0, size);
  if (!(curvature > 0)) return;
  const turned = new Float64Array(size);
  multiply(inverse, size, change, turned);
  const lift = 1 + dot(change, 0, turned, 0, size) / curvature;
  inverse.forEach((_, at) => {
    const [a, b] = [Math.floor(at / size), at % size];
    inverse[at] += (move[a] * (lift * move[b] - turned[b]) - turned[a] * move[b]) / curvature;
  });
}

/**
 * A quasi-Newton search within bounds. It ends once two steps running gain under `tolerance`. `curvature` is the
 * loss's usual second derivative in scales, where that is known.
 */
export function minimise(
  parameters: readonly Parameter[],
  evaluate: (point: Float64Array) => Evaluation,
  tolerance: number,
  curvature?: number,
): { point: Float64Array; loss: number } {
  const size = parameters.length;
  const clamped = (value: number, at: number): number =>
    Math.min(parameters[at].max, Math.max(parameters[at].min, value));
  const starts = parameters.reduce(
    (points, { probes = [] }, at) => [
      ...points,
      ...probes.flatMap((probe) => points.map((point) => point.with(at, probe))),
    ],
    [Float64Array.from(parameters, ({ start }) => start)],
  );
  let [point, here] = [starts[0], evaluate(starts[0])];
  if (!Number.isFinite(here.loss)) return { point, loss: here.loss };
  for (const start of starts.slice(1)) {
    const there = evaluate(start);
    if (there.loss < here.loss) [point, here] = [start, there];
  }
  let gradient = here.gradient();
  // Without a curvature, the first step is one scale long.
  const steepness = Math.hypot(...gradient.map((slope, at) => slope * parameters[at].scale)) || 1;
  const inverse = new Float64Array(size * size);
  parameters.forEach(
    ({ scale }, at) => (inverse[at * (size + 1)] = scale ** 2 / (curvature ?? steepness)),
  );
  for (let step = 0, idle = 0; step < MOST_STEPS && idle < 2; step++) {
    const isFree = point.map((value, at) => Number(clamped(value - gradient[at], at) !== value));
    const free = (values: Float64Array): Float64Array => values.map((v, at) => v * isFree[at]);
    const uphill = new Float64Array(size);
    multiply(inverse, size, free(gradient), uphill);
    const longest = Math.max(...free(uphill).map((v, at) => Math.abs(v) / parameters[at].scale));
    let [next, there] = [point, here];
    for (let tries = 0; tries <= MOST_SHORTENINGS && !(there.loss < here.loss); tries++) {
      const length = Math.min(1, LONGEST_MOVE / longest) / 3 ** tries;
      next = free(uphill).map((rise, at) => clamped(point[at] - length * rise, at));
      there = evaluate(next);
    }
    if (!(there.loss < here.loss)) break;
    idle = here.loss - there.loss < tolerance ? idle + 1 : 0;
    const nextGradient = there.gradient();
    const change = free(nextGradient.map((slope, at) => slope - gradient[at]));
    update(
      inverse,
      next.map((value, at) => value - point[at]),
      change,
    );
    [point, here, gradient] = [next, there, nextGradient];
  }
  return { point, loss: here.loss };
}
