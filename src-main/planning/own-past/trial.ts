/** Measures what a sensor's own past is worth: it is learned on earlier readings and scored on later ones. */

import type { Covariance } from '../../geostatistics/covariance.ts';
import { ordinaryKriging } from '../../geostatistics/krige.ts';
import { reportsAt } from '../../estimation/own-past/outages.ts';
import {
  blendedEstimate,
  FEWEST_READINGS,
  ownEstimates,
} from '../../estimation/own-past/own-estimates.ts';
import { surroundingsOf } from '../../estimation/own-past/surroundings.ts';
import { clamp, limitsOf } from '../../network/limits.ts';
import { selectSensors, wholeSeries, type Network } from '../../network/network.ts';
import { excerptOf, informativeSteps, spreadOver } from '../../network/sample.ts';
import type { Period } from '../../network/steps.ts';
import { mean } from '../../numerics/statistics.ts';

/** One sensor's mean absolute errors at the same later readings. */
export interface PastScore {
  readonly withoutPast: number;
  /** How many steps its past spans. */
  readonly span: number;
  /** From the last so many steps of that. */
  withPast(stay: number): number;
}

export interface PastTrial {
  readonly network: Network;
  /** All the earlier steps, and a sample of the later. */
  readonly earlier: readonly number[];
  readonly later: readonly number[];
  /** For each lost sensor, when only the kept remain. Null where it has too few readings. */
  scores(kept: readonly number[], lost: readonly number[]): (PastScore | null)[];
}

const EARLIER_SHARE = 0.7;
const MOST_LATER_STEPS = 250;
/** A few more than a regression takes, since some may have started late. */
const NEARBY = 20;
/** Only estimates are scored, so any would do. */
const LEVEL = 0.9;
const MOST_REMEMBERED = 1000;

export function pastTrialOf(network: Network, covariance: Covariance, period: Period): PastTrial {
  const fitted = { byDistance: covariance, byRoad: null };
  const steps = informativeSteps(network, period);
  const cut = Math.floor(EARLIER_SHARE * steps.length);
  const later = spreadOver(steps.slice(cut), MOST_LATER_STEPS);
  const [excerpt, bounds] = [excerptOf(network, later), limitsOf(network)];
  // Revising a plan leaves most of its sensors their neighbours.
  const remembered = new Map<string, ReturnType<typeof ownEstimates>>();

  function scoreOf(
    sensor: number,
    isKept: ReadonlySet<number>,
    krigedAt: (row: number) => number,
  ): PastScore | null {
    const own = steps.filter((step) => reportsAt(network, step, sensor));
    // One that started late has its own readings split likewise.
    const end = Math.max(steps[cut], own[Math.floor(EARLIER_SHARE * own.length)]);
    const past = own.filter((step) => step < end);
    const gaps = later.filter((step) => step >= end && reportsAt(network, step, sensor));
    const cells = gaps
      .map((step) => ({
        step,
        kriged: krigedAt(later.indexOf(step)),
        reading: network.values[step * network.sensors.length + sensor],
      }))
      .filter(({ kriged }) => !Number.isNaN(kriged));
    if (Math.min(past.length, cells.length) < FEWEST_READINGS) return null;
    const around = surroundingsOf(network, fitted, sensor);
    const nearby = around.nearby.filter((other) => isKept.has(other)).slice(0, NEARBY);
    const last = past[past.length - 1];
    return {
      withoutPast: mean(
        cells.map(({ kriged, reading }) => Math.abs(clamp(kriged, bounds) - reading)),
      ),
      span: last + 1 - past[0],
      withPast(stay) {
        const key = [sensor, stay, ...nearby].join();
        const estimates =
          remembered.get(key) ??
          ownEstimates(
            { ...around, nearby },
            { past: past.filter((step) => step > last - stay), gaps },
            LEVEL,
          );
        if (remembered.size >= MOST_REMEMBERED) remembered.clear();
        remembered.set(key, estimates);
        return mean(
          cells.map(({ step, kriged, reading }) => {
            const estimate = estimates.get(step);
            return Math.abs(
              clamp(estimate ? blendedEstimate(estimate, kriged) : kriged, bounds) - reading,
            );
          }),
        );
      },
    };
  }

  return {
    network,
    earlier: steps.slice(0, cut),
    later,
    scores(kept, lost) {
      if (later.length < FEWEST_READINGS || lost.length === 0) return lost.map(() => null);
      const sites = lost.map((sensor) => network.sensors[sensor]);
      const kriged = ordinaryKriging(fitted)(selectSensors(excerpt, kept), sites)(
        wholeSeries(excerpt),
      );
      const isKept = new Set(kept);
      return lost.map((sensor, at) =>
        scoreOf(sensor, isKept, (row) => kriged[row * lost.length + at]),
      );
    },
  };
}
