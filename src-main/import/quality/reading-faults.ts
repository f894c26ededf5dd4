import { isUndated } from '../../../src-shared/domain/period.ts';
import {
  counted,
  duration,
  figure,
  isoTime,
  listed,
  percent,
} from '../../../src-shared/presentation/words.ts';
import { sitesOfMovedStations } from '../../network/moved-stations.ts';
import { stepCount, type Network } from '../../network/network.ts';
import { indices, quantileOfSorted } from '../../numerics/statistics.ts';
import { quoted, quotedList } from '../faults.ts';
import { spacedSample } from '../tally.ts';

const STUCK = { seconds: 2 * 86_400, steps: 7 };
/** An outlier lies this many times the width of the middle 90% of readings outside it. */
const OUTLIER_WIDTHS = 10;
const SAMPLED = 50_000;

export interface SensorQuality {
  readings: number;
  outliers: number;
  /** The most readings in a row that are the same, and their value. */
  longestRun: number;
  runValue: number;
}

function scan(
  { values, sensors }: Network,
  [low, high]: readonly number[],
): { qualities: SensorQuality[]; emptySteps: number; worstCell: number } {
  const width = sensors.length;
  const qualities = sensors.map(() => ({ readings: 0, outliers: 0, longestRun: 0, runValue: NaN }));
  const [last, runs] = [new Float32Array(width).fill(NaN), new Int32Array(width)];
  let [emptySteps, worstCell, worstExcess] = [0, -1, 0];
  for (let rowStart = 0; rowStart < values.length; rowStart += width) {
    let isEmpty = true;
    for (let sensor = 0; sensor < width; sensor++) {
      const value = values[rowStart + sensor];
      runs[sensor] = value === last[sensor] ? runs[sensor] + 1 : 1;
      last[sensor] = value;
      if (Number.isNaN(value)) continue;
      const quality = qualities[sensor];
      isEmpty = false;
      quality.readings++;
      if (runs[sensor] > quality.longestRun) {
        quality.longestRun = runs[sensor];
        quality.runValue = value;
      }
      const excess = Math.max(low - value, value - high);
      if (excess > 0) quality.outliers++;
      if (excess > worstExcess) [worstCell, worstExcess] = [rowStart + sensor, excess];
    }
    if (isEmpty) emptySteps++;
  }
  return { qualities, emptySteps, worstCell };
}

/** Gaps, stuck sensors and outliers. Nothing is changed: the user decides. */
export function readingFaults(network: Network): string[] {
  const { sensors, values, time } = network;
  const taken = Float32Array.from(spacedSample(values, SAMPLED));
  const sample = taken.filter((value) => !Number.isNaN(value)).sort();
  const [least, most] = [0.05, 0.95].map((share) => quantileOfSorted(sample, share));
  const margin = OUTLIER_WIDTHS * (most - least) || Infinity;
  const { qualities, emptySteps, worstCell } = scan(network, [least - margin, most + margin]);
  const where = (test: (quality: SensorQuality) => boolean): number[] =>
    indices(sensors.length).filter((at) => test(qualities[at]));
  const named = (some: readonly number[]): string => quotedList(some.map((at) => sensors[at].id));
  const faults: string[] = [];

  const silent = where(({ readings }) => readings === 0);
  if (silent.length > 0) faults.push(`No readings at all from ${named(silent)}.`);
  const moved = sitesOfMovedStations(sensors);
  const sparse = where(
    ({ readings }) => readings > 0 && readings < (stepCount(network) - emptySteps) / 2,
  ).filter((at) => !moved.has(sensors[at]));
  if (sparse.length > 0)
    faults.push(`More than half of the readings are missing for ${named(sparse)}.`);
  if (emptySteps > 0) {
    faults.push(
      `At ${counted(emptySteps, 'step')} (${percent(emptySteps / stepCount(network), 1)}) no sensor has a reading.`,
    );
  }
  // Zero for days on end is ordinary where most readings are zero, as with rain.
  const usual = quantileOfSorted(sample, 0.5) === 0 ? 0 : NaN;
  const stuck = where(
    ({ longestRun, runValue }) =>
      longestRun >= STUCK.steps &&
      longestRun * time.stepSeconds >= STUCK.seconds &&
      runValue !== usual,
  );
  if (stuck.length > 0) {
    const runs = stuck.map(
      (at) =>
        `${quoted(sensors[at].id)} (${figure(qualities[at].runValue)} for ${duration(qualities[at].longestRun * time.stepSeconds)})`,
    );
    faults.push(`Stuck on one value: ${listed(runs)}.`);
  }
  if (worstCell >= 0) {
    const count = qualities.reduce((total, { outliers }) => total + outliers, 0);
    const when = isUndated(time)
      ? ''
      : ` on ${isoTime(time.timesMs[Math.floor(worstCell / sensors.length)])}`;
    faults.push(
      `${counted(count, 'outlier')} far from the usual ${figure(least)} to ${figure(most)}, at ${named(where(({ outliers }) => outliers > 0))}; the worst is ${figure(values[worstCell])}${when}. They are stored, and the check of the sensors decides whether estimates use them. --missing, --min and --max drop readings for good.`,
    );
  }
  return faults;
}
