/** The two checks of a covariance that geostatisticians expect. */

import { covariateNames } from '../../src-shared/domain/covariates.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { Variogram } from '../../src-shared/domain/variogram.ts';
import { counted, distanceText, figure, percent } from '../../src-shared/presentation/words.ts';
import type { Covariance } from '../geostatistics/covariance.ts';
import { activeIn } from '../geostatistics/covariates/describe.ts';
import { type Field, newField } from '../geostatistics/field.ts';
import { fitCovariance } from '../geostatistics/fit-covariance.ts';
import { Neighbourhoods } from '../geostatistics/neighbourhoods.ts';
import { isDistance } from '../geostatistics/terms/distance.ts';
import { isDrift } from '../geostatistics/terms/drift.ts';
import { detrended } from '../geostatistics/trend.ts';
import { type Network, selectSensors, wholeSeries } from '../network/network.ts';
import { excerptOf, informativeSteps, spreadOver } from '../network/sample.ts';
import { greatCircleKm } from '../network/sphere.ts';
import { capacityTransform, transformed } from '../network/transform.ts';
import { dot, multiply } from '../numerics/linear-algebra.ts';
import { indices, mean, normalQuantile, quantile, sum } from '../numerics/statistics.ts';

const [MOST_SENSORS, MOST_STEPS, NEIGHBOURHOODS] = [600, 200, 40];
const ROAD_TERMS = {
  roads: 'along the roads',
  streets: 'along the roads',
  routes: 'along one direction of a street',
};
const [BINS, MOST_QUANTILES] = [15, 100];
/** Pairs farther apart than most say little, and rest on the few sensors at the edges. */
const PAIRS_SHOWN = 0.75;

const sharesOf = (network: Network): Float32Array =>
  transformed(network, capacityTransform(network), wholeSeries(network));

/** The residuals over their standard errors, and the mean of the steps' variances, each by likelihood. */
function leaveOneOut(network: Network, field: Field): { residuals: number[]; variance: number } {
  const [readings, width] = [sharesOf(network), network.sensors.length];
  const parts = new Neighbourhoods(field).sample(NEIGHBOURHOODS);
  const steps = indices(readings.length / width).flatMap((step) => {
    let [squares, freedom] = [0, 0];
    const residuals = parts.flatMap(({ system, sensors, residents }) => {
      const reporting = system.load(readings, step * width, sensors);
      if (reporting < 3) return [];
      const [pulled, errors, variances] = [system.size, residents, residents].map(
        (size) => new Float64Array(size),
      );
      multiply(system.precision, system.size, system.values, pulled);
      squares += dot(system.values, 0, pulled, 0, system.size);
      freedom += reporting - 1;
      system.leaveOneOut(errors, variances);
      return [
        ...errors.map((error, at) => error / Math.sqrt(variances[at])).filter(Number.isFinite),
      ];
    });
    const variance = squares / freedom;
    return variance > 0
      ? { variance, residuals: residuals.map((one) => one / Math.sqrt(variance)) }
      : [];
  });
  return {
    residuals: steps.flatMap((step) => step.residuals),
    variance: mean(steps.map((step) => step.variance)),
  };
}

function binsOf(whole: Network, covariance: Covariance, variance: number): Variogram['bins'] {
  const placed = indices(whole.sensors.length).filter((at) => whole.sensors[at].position);
  const network = selectSensors(whole, spreadOver(placed, MOST_SENSORS));
  const { sensors } = network;
  const [readings, width] = [sharesOf(network), sensors.length];
  const among = newField(whole, covariance).among(sensors);
  const pairs = sensors.flatMap(({ position: from }, a) =>
    sensors.slice(0, a).flatMap(({ position: to }, b) => {
      let [squares, steps] = [0, 0];
      for (let start = 0; start < readings.length; start += width) {
        const difference = readings[start + a] - readings[start + b];
        if (Number.isNaN(difference)) continue;
        squares += difference * difference;
        steps++;
      }
      const fitted = (among[a * (width + 1)] + among[b * (width + 1)]) / 2 - among[a * width + b];
      return from && to && steps > 0 ? { km: greatCircleKm(from, to), squares, steps, fitted } : [];
    }),
  );
  const lagKm =
    quantile(
      pairs.map(({ km }) => km),
      PAIRS_SHOWN,
    ) / BINS || 1;
  return [...Map.groupBy(pairs, ({ km }) => Math.floor(km / lagKm))]
    .filter(([bin]) => bin < BINS)
    .sort(([a], [b]) => a - b)
    .map(([, own]) => ({
      distanceKm: mean(own.map(({ km }) => km)),
      semivariance:
        sum(own.map(({ squares }) => squares)) / (2 * sum(own.map(({ steps }) => steps))),
      fitted: variance * mean(own.map(({ fitted }) => fitted)),
      pairs: own.length,
    }));
}

function shapeText(smoothness: number): string {
  if (smoothness < 0.005) return 'exponential';
  return smoothness > 0.995
    ? 'Matérn 3/2'
    : `a mix of ${percent(smoothness)} Matérn 3/2 and the rest exponential`;
}

function modelText(covariance: Covariance, variance: number): string {
  const sillOf = (kind: string): string =>
    figure(variance * (covariance.find((term) => term.kind === kind)?.variance ?? 0));
  const distance = covariance.find(isDistance);
  const parts = [
    `Nugget ${sillOf('nugget')}`,
    distance &&
      `partial sill ${sillOf('distance')}, range ${distanceText(distance.rangeKm)}, ${shapeText(distance.smoothness)}`,
    ...Object.entries(ROAD_TERMS).map(
      ([kind, where]) =>
        covariance.some((term) => term.kind === kind) && `partial sill ${where} ${sillOf(kind)}`,
    ),
  ];
  return `${parts.filter(Boolean).join('; ')}. The curve is the model's mean over the same pairs.`;
}

/** Of the covariance that kriging fits to all the readings. */
export function variogramOf(whole: Network): Variogram {
  const { byRoad, byDistance } = fitCovariance(whole, [wholeSeries(whole)]);
  const covariance = byRoad ?? byDistance;
  const steps = spreadOver(informativeSteps(whole, [wholeSeries(whole)]), MOST_STEPS);
  const network = excerptOf(whole, steps);
  const { residuals, variance } = leaveOneOut(network, newField(network, covariance));
  if (residuals.length === 0)
    throw new InputError(
      'A variogram needs three sensors that report together and differ.',
      'Add sensors.',
    );
  const sorted = Float64Array.from(residuals).sort();
  const shares = indices(Math.min(MOST_QUANTILES, sorted.length)).map(
    (at, _, all) => (at + 0.5) / all.length,
  );
  const active = activeIn(covariance);
  const isShare = capacityTransform(network).usualCapacity !== null;
  return {
    unit: isShare ? '' : network.unit,
    subject: `Of the readings${isShare ? ' as shares of capacity' : ''}${active.length > 0 ? `, less their trend on ${covariateNames(active)}` : ''}${steps.length > 1 ? `, pooled over ${counted(steps.length, 'step')}` : ''}.`,
    model: modelText(covariance, variance),
    bins: binsOf(
      detrended(network, covariance)?.residuals ?? network,
      covariance.filter((term) => !isDrift(term)),
      variance,
    ),
    residuals: {
      count: sorted.length,
      mean: mean(sorted),
      rootMeanSquare: Math.sqrt(mean(sorted.map((one) => one * one))),
      quantiles: shares.map((share) => ({
        normal: normalQuantile(share),
        observed: sorted[Math.floor(share * sorted.length)],
      })),
    },
  };
}
