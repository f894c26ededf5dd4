import { trainingSettingsSchema } from '../../src-shared/domain/training.ts';
import { fitKernel } from '../../src-main/network/graph.ts';
import { randomStream } from '../../src-main/numerics/random.ts';
import { splitTime } from '../../src-main/network/time-split.ts';

/** Sites scattered over about 20 km. */
export function scatteredSites(count, seed = 1, prefix = 's') {
  const random = randomStream(seed);
  return Array.from({ length: count }, (_, index) => ({
    id: `${prefix}${index}`,
    position: { lat: 50 + 0.18 * random(), lon: 8 + 0.28 * random() },
  }));
}

/** A smooth field that drifts over `scatteredSites`, between 20 and 80. */
export const wave = (step, { position }) =>
  50 + 20 * Math.sin(step / 5) + 10 * Math.sin(step / 9 + 12 * position.lat + 8 * position.lon);

/** An hourly network whose readings are `reading(step, sensor, index)`. */
export function networkOf(sensors, steps, reading = wave, changes = {}) {
  return {
    sensors,
    places: [],
    time: {
      timesMs: Float64Array.from({ length: steps }, (_, step) => Date.UTC(2024, 0, 1, step)),
      stepSeconds: 3600,
      timezone: 'UTC',
    },
    values: Float32Array.from({ length: steps * sensors.length }, (_, at) => {
      const index = at % sensors.length;
      return reading(Math.floor(at / sensors.length), sensors[index], index);
    }),
    roads: null,
    kernel: fitKernel(sensors, changes.roads ?? null),
    limits: { min: null, max: null },
    variable: 'level',
    unit: '',
    ...changes,
  };
}

export function problemOf(network, { settings, ...changes } = {}) {
  const { training, validation } = splitTime(network.time);
  return {
    network,
    training,
    validation,
    missingRatio: 0.5,
    seed: 1,
    settings: trainingSettingsSchema.parse({ preset: 'quick', threads: 1, ...settings }),
    targets: [],
    paperValidation: null,
    ...changes,
  };
}

export const quietly = { progress() {}, note() {} };
