import { product } from '../../engines/kernels/wasm/dense.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Neighbourhood } from '../neighbourhoods.ts';
import { KrigingSystem } from '../system.ts';
import type { CriterionOn } from './criterion.ts';

/** The leave-one-out errors of a neighbourhood's residents. */
export interface LeaveOneOutError {
  /** The total of their sizes in the data's units, and how many there are. */
  readonly total: number;
  readonly cells: number;
  /** sensor × sensor: the slope of the total along each entry of the covariance matrix. */
  sensitivity(): Float64Array;
}

/**
 * `readings` is step × all the network's sensors, and `units` are their units in the data's.
 *
 * With x a step's filled readings, sensor i's residual is `e = v · zᵀQx`. There v is its variance,
 * and z is 1 at i and i's weight at each gap. A change dC moves it by `v · zᵀQ · dC · Q(e·z − x)`.
 * So all steps' slopes add up to one matrix Q·S·Q, whatever the number of parameters.
 */
export function leaveOneOutError(
  { system, sensors, residents }: Neighbourhood,
  readings: Float32Array,
  units: Float64Array,
): LeaveOneOutError {
  const { size } = system;
  const steps = readings.length / units.length;
  const [residuals, variances] = [new Float64Array(residents), new Float64Array(residents)];
  // S is `squares` less `pulls` (sensor × step) times `filled` (step × sensor).
  const squares = new Float64Array(size * size);
  const [pulls, filled] = [new Float64Array(size * steps), new Float64Array(steps * size)];
  let [total, cells] = [0, 0];
  for (let step = 0; step < steps; step++) {
    if (system.load(readings, step * units.length, sensors) < 2) continue;
    system.leaveOneOut(residuals, variances);
    filled.set(system.values, step * size);
    const { gaps } = system;
    const gapWeights = system.gapWeights(residents);
    for (let sensor = 0; sensor < residents; sensor++) {
      if (Number.isNaN(residuals[sensor])) continue;
      const pull = Math.sign(residuals[sensor]) * units[sensors[sensor]] * variances[sensor];
      const square = pull * residuals[sensor];
      total += Math.abs(residuals[sensor]) * units[sensors[sensor]];
      cells++;
      pulls[sensor * steps + step] += pull;
      squares[sensor * (size + 1)] += square;
      // dC is symmetric, so one side of S's diagonal can stand for both.
      for (let gap = 0, row = sensor * gaps.length; gap < gaps.length; gap++) {
        const weight = gapWeights[row + gap];
        const start = gaps[gap] * size;
        const twice = 2 * square * weight;
        pulls[gaps[gap] * steps + step] += pull * weight;
        squares[start + sensor] += twice;
        squares[start + gaps[gap]] += square * weight * weight;
        for (let other = 0; other < gap; other++)
          squares[start + gaps[other]] += twice * gapWeights[row + other];
      }
    }
  }
  const sensitivity = (): Float64Array => {
    const middle = product(pulls, filled, steps).map((value, at) => squares[at] - value);
    return product(system.precision, product(middle, system.precision, size), size);
  };
  return { total, cells, sensitivity };
}

/** A parameter one usual change from its start must lower the error by this share, over the sensor count. */
const CAUTION = 0.05;

/** The logarithm of the mean absolute leave-one-out error. */
export const byLeaveOneOut: CriterionOn = ({ neighbourhoods, siteReadings, units }) => ({
  neighbourhoods,
  tolerance: 5e-5,

  judge(matrices) {
    const errors = matrices.map((matrix, at) =>
      leaveOneOutError(
        { ...neighbourhoods[at], system: new KrigingSystem(matrix) },
        siteReadings,
        units,
      ),
    );
    const total = sum(errors.map((error) => error.total));
    return {
      loss: Math.log(total / sum(errors.map(({ cells }) => cells))),
      sensitivities: () => errors.map((error) => error.sensitivity().map((slope) => slope / total)),
    };
  },

  // Few sensors pin a covariance down poorly however long their series, so it is held near the start.
  penalty(parameters, point) {
    const caution = CAUTION / units.length;
    const usualChanges = parameters.map(({ scale, usualChange = scale }) => usualChange);
    const away = point.map((value, at) => (value - parameters[at].start) / usualChanges[at]);
    const factor = 1 + caution * sum(away.map((changes) => changes ** 2));
    return {
      loss: Math.log(factor),
      slopes: away.map((changes, at) => (2 * caution * changes) / usualChanges[at] / factor),
    };
  },
});
