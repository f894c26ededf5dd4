import { deviation, indices, mean, sum } from '../numerics/statistics.ts';
import { errorsOf, type CrossValidation } from './cross-validation.ts';

/** One set of held-out estimates against another, over the cells that both have. */
export interface Gain {
  /** The two mean absolute errors. */
  readonly before: number;
  readonly after: number;
  /** The share by which the error falls, and the standard error of that across sensors. */
  readonly share: number;
  readonly standardError: number;
}

/** A sensor's errors hang together over time, so the evidence is counted in sensors, not in cells. */
export function gainOf(
  crossValidation: CrossValidation,
  from: Float32Array,
  to: Float32Array,
): Gain {
  const width = crossValidation.network.sensors.length;
  const [earlier, later] = [errorsOf(crossValidation, from), errorsOf(crossValidation, to)];
  const sensors = Array.from({ length: width }, () => ({ before: 0, after: 0, cells: 0 }));
  for (let at = 0; at < earlier.length; at++) {
    if (Number.isNaN(earlier[at] + later[at])) continue;
    const sensor = sensors[at % width];
    sensor.before += Math.abs(earlier[at]);
    sensor.after += Math.abs(later[at]);
    sensor.cells++;
  }
  const scored = sensors.filter((sensor) => sensor.cells > 0);
  const total = (key: keyof (typeof sensors)[number]): number => sum(scored.map((one) => one[key]));
  const ratio = total('after') / total('before');
  const residuals = scored.map(({ before, after }) => after - ratio * before);
  return {
    before: total('before') / total('cells'),
    after: total('after') / total('cells'),
    share: 1 - ratio,
    standardError: (deviation(residuals, 1) * Math.sqrt(scored.length)) / total('before'),
  };
}

/** What a gain must exceed: a share of the error, and so many of its own standard errors. */
export interface Threshold {
  readonly share: number;
  readonly standardErrors: number;
}

export function clears(gain: Gain, threshold: Threshold): boolean {
  return gain.share > threshold.share && gain.share > threshold.standardErrors * gain.standardError;
}

export function blend(base: Float32Array, other: Float32Array, share: number): Float32Array {
  return base.map((value, at) => value + share * (other[at] - value));
}

const LEAST_CORRELATION = 0.1;

/** Whether held-out estimates rise and fall with the readings, by more than chance would have it. */
export function follows({ truth }: CrossValidation, estimates: Float32Array): boolean {
  const cells = indices(truth.length).filter((at) => !Number.isNaN(truth[at] + estimates[at]));
  const [read, estimated] = [truth, estimates].map((layer) => {
    const values = cells.map((at) => layer[at]);
    const [centre, spread] = [mean(values), deviation(values)];
    return values.map((value) => (value - centre) / spread);
  });
  const correlation = mean(read.map((value, at) => value * estimated[at]));
  return correlation > LEAST_CORRELATION + 3 / Math.sqrt(cells.length);
}
