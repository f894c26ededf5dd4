import type { Site } from '../../src-shared/domain/geography.ts';
import { fitKernel } from './graph.ts';
import type { Network } from './network.ts';
import { randomInteger, randomNormal, randomStream, type Random } from '../numerics/random.ts';
import { flatDisplaced, flatOffsetKm } from './sphere.ts';
import { indices } from '../numerics/statistics.ts';

export interface CitySize {
  readonly sensors: number;
  readonly steps: number;
  readonly gapShare: number;
  readonly seed: number;
}

export const EXAMPLE_NAME = 'Simulated city';
const EXAMPLE_SIZE: CitySize = { sensors: 48, steps: 6 * 7 * 24, gapShare: 0.04, seed: 7 };

/** Open country: no real city's readings are implied. */
const CENTRE = { lat: 48.62, lon: 3.72 };
const START_MS = Date.UTC(2025, 0, 6);
const RADIUS_KM = 11;
const WAVES = 24;
const LONGEST_OUTAGE = 24;

/** Where emissions are, how far they reach, and how much of them follows the rush hours. */
const SOURCES = [
  { eastKm: 0, northKm: 0, reachKm: 4, strength: 0.55, traffic: 0.8 },
  { eastKm: 6, northKm: -3.5, reachKm: 2.8, strength: 0.75, traffic: 0.15 },
  { eastKm: -6, northKm: 3, reachKm: 3, strength: 0.4, traffic: 0.9 },
];

/** Denser towards the centre, as real networks are, and never two in one street. */
function placeSensors(count: number, random: Random): [east: number, north: number][] {
  const spacingKm = (0.8 * RADIUS_KM) / Math.sqrt(count);
  const spots: [number, number][] = [];
  while (spots.length < count) {
    const [radiusKm, angle] = [RADIUS_KM * random() ** 0.65, 2 * Math.PI * random()];
    const [east, north] = [1.2 * radiusKm * Math.cos(angle), 0.85 * radiusKm * Math.sin(angle)];
    if (spots.every(([x, y]) => Math.hypot(x - east, y - north) > spacingKm)) {
      spots.push([east, north]);
    }
  }
  return spots;
}

/** A series of unit variance that forgets its past over so many steps. */
function wandering(random: Random, memorySteps: number): () => number {
  const kept = Math.exp(-1 / memorySteps);
  let value = randomNormal(random);
  return () => (value = kept * value + Math.sqrt(1 - kept ** 2) * randomNormal(random));
}

function rushHours(step: number): number {
  const hour = step % 24;
  const isWeekend = Math.floor(step / 24) % 7 >= 5;
  const peaks = Math.exp(-(((hour - 8) / 2) ** 2)) + Math.exp(-(((hour - 18) / 2.5) ** 2));
  return 0.4 + (isWeekend ? 0.5 : 1.4) * peaks;
}

/** Patterns over the sensors whose strengths change with time; their sum is log concentration. */
function patternsOver(
  spots: readonly (readonly [number, number])[],
  random: Random,
): { shape: number[]; strength: (step: number) => number }[] {
  const plumes = SOURCES.map(({ eastKm, northKm, reachKm, strength, traffic }) => ({
    shape: spots.map(([x, y]) => Math.exp(-((Math.hypot(x - eastKm, y - northKm) / reachKm) ** 2))),
    strength: (step: number) => strength * (1 - traffic + traffic * rushHours(step)),
  }));
  const waves = indices(WAVES).map(() => {
    const [perKmEast, perKmNorth] = [randomNormal(random) / 5, randomNormal(random) / 5];
    const phase = 2 * Math.PI * random();
    const swell = wandering(random, 10);
    return {
      shape: spots.map(([x, y]) => Math.cos(perKmEast * x + perKmNorth * y + phase)),
      strength: () => 0.06 * swell(),
    };
  });
  const weather = wandering(random, 40);
  return [
    ...plumes,
    ...waves,
    { shape: spots.map(() => 1), strength: () => 2.6 + 0.4 * weather() },
  ];
}

function cutOutages(values: Float32Array, size: CitySize, random: Random): void {
  const outages = (size.gapShare * values.length) / ((LONGEST_OUTAGE + 1) / 2);
  for (let outage = 0; outage < outages; outage++) {
    const [sensor, start] = [
      randomInteger(random, size.sensors),
      randomInteger(random, size.steps),
    ];
    const end = Math.min(size.steps, start + 1 + randomInteger(random, LONGEST_OUTAGE));
    for (let step = start; step < end; step++) values[step * size.sensors + sensor] = NaN;
  }
}

/** Hourly fine dust in a city that does not exist: weather, rush hours, a factory and outages. */
export function simulatedCity(size: CitySize = EXAMPLE_SIZE): Network {
  const random = randomStream(size.seed);
  const positions = placeSensors(size.sensors, random).map(([eastKm, northKm]) => {
    const { lat, lon } = flatDisplaced(CENTRE, eastKm, northKm);
    return { lat: Number(lat.toFixed(5)), lon: Number(lon.toFixed(5)) };
  });
  const sensors = positions.map((position, at): Site => ({
    id: `S${String(at + 1).padStart(2, '0')}`,
    position,
  }));
  const patterns = patternsOver(
    positions.map((position) => flatOffsetKm(CENTRE, position)),
    random,
  );
  const siteEffects = Float64Array.from(sensors, () => 0.04 * randomNormal(random));
  const values = new Float32Array(size.steps * size.sensors);
  for (let step = 0; step < size.steps; step++) {
    const logs = siteEffects.slice();
    for (const { shape, strength } of patterns) {
      const now = strength(step);
      for (let sensor = 0; sensor < size.sensors; sensor++) logs[sensor] += now * shape[sensor];
    }
    for (let sensor = 0; sensor < size.sensors; sensor++) {
      const reading = Math.exp(logs[sensor] + 0.05 * randomNormal(random));
      values[step * size.sensors + sensor] = Math.round(reading * 10) / 10;
    }
  }
  cutOutages(values, size, random);
  const timesMs = Float64Array.from(indices(size.steps), (step) => START_MS + step * 3_600_000);
  return {
    sensors,
    places: [],
    time: { timesMs, stepSeconds: 3600, timezone: 'UTC' },
    values,
    roads: null,
    kernel: fitKernel(sensors, null),
    limits: { min: 0, max: null },
    variable: 'PM2.5 (simulated)',
    unit: 'µg/m³',
  };
}
