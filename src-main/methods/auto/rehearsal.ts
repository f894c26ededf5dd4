import type { Network } from '../../network/network.ts';
import { complement, selectSensors, stepCount } from '../../network/network.ts';
import { randomStream, shuffled } from '../../network/random.ts';
import { indices } from '../../network/statistics.ts';
import { periodWhere, type Period } from '../../network/steps.ts';
import type { Site } from '../../../src-shared/geography.ts';
import { spreadOver, tellingSteps } from '../kriging/sample.ts';
import type { Model } from '../method.ts';

/** Some stretches of a series laid end to end, on which observed sensors are hidden in turn. */
export interface Rehearsal {
  readonly network: Network;
  /** The rows that are scored. The others are there for methods that look back and ahead. */
  readonly rows: readonly number[];
  /** For each scored row, its step in the whole series. */
  readonly steps: readonly number[];
  /** row × sensor over the scored rows. */
  readonly truth: Float32Array;
  /** The sensors that are hidden together. */
  readonly folds: readonly (readonly number[])[];
}

export interface RehearsalSize {
  /** About how many readings to score. */
  readonly cells: number;
  readonly folds: number;
}

const [STRETCH_STEPS, MARGIN_STEPS, FEWEST_STRETCHES] = [8, 4, 12];

export function rowsOf(values: Float32Array, width: number, rows: readonly number[]): Float32Array {
  const picked = new Float32Array(rows.length * width);
  rows.forEach((row, at) =>
    picked.set(values.subarray(row * width, (row + 1) * width), at * width),
  );
  return picked;
}

export function rehearsalOf(network: Network, period: Period, size: RehearsalSize): Rehearsal {
  const width = network.sensors.length;
  const stretches = Map.groupBy(tellingSteps(network, period), (step) =>
    Math.floor(step / STRETCH_STEPS),
  );
  const wanted = Math.max(FEWEST_STRETCHES, Math.ceil(size.cells / width / STRETCH_STEPS));
  const steps = spreadOver([...stretches.values()], wanted).flat();
  const isKept = new Uint8Array(stepCount(network));
  for (const step of steps)
    isKept.fill(1, Math.max(0, step - MARGIN_STEPS), step + MARGIN_STEPS + 1);
  const kept = indices(isKept.length).filter((step) => isKept[step]);
  const isScored = new Set(steps);
  const order = shuffled(randomStream(width), indices(width));
  const folds = steps.length > 0 ? Math.min(width, size.folds) : 0;
  return {
    network: {
      ...network,
      time: {
        ...network.time,
        timesMs: Float64Array.from(kept, (step) => network.time.timesMs[step]),
      },
      values: rowsOf(network.values, width, kept),
    },
    rows: indices(kept.length).filter((row) => isScored.has(kept[row])),
    steps,
    truth: rowsOf(network.values, width, steps),
    folds: indices(folds).map((fold) => order.filter((_, at) => at % folds === fold)),
  };
}

/** row × sensor: what each of some models estimates at each sensor while its fold is hidden. */
export function rehearse(
  { network, rows, folds }: Rehearsal,
  models: readonly Pick<Model, 'prepare'>[],
  advance: (done: number, total: number) => void,
): Float32Array[] {
  const width = network.sensors.length;
  const results = models.map(() => new Float32Array(rows.length * width));
  folds.forEach((fold, done) => {
    advance(done, folds.length);
    const visible = selectSensors(network, complement(fold, width));
    const targets: Site[] = fold.map((sensor) => network.sensors[sensor]);
    models.forEach((model, which) => {
      const estimates = model.prepare(visible, targets)({ start: 0, end: stepCount(network) });
      rows.forEach((row, at) => {
        fold.forEach((sensor, target) => {
          results[which][at * width + sensor] = estimates[row * fold.length + target];
        });
      });
    });
  });
  return results;
}

/** All the steps that a fit may read. */
export function knownPeriod(network: Network, ...periods: readonly Period[]): Period {
  const isKnown = new Uint8Array(stepCount(network));
  for (const { start, end } of periods.flat()) isKnown.fill(1, start, end);
  return periodWhere(isKnown.length, (step) => isKnown[step] === 1);
}
