import type { Network } from '../network/network.ts';
import { excerptOf, informativeSteps, spreadOver } from '../network/sample.ts';
import type { Period } from '../network/steps.ts';
import { capacityTransform, transformed, unitsAt } from '../network/transform.ts';
import { dot } from '../numerics/linear-algebra.ts';
import { minimise, type Evaluation } from '../numerics/minimise.ts';
import { sum } from '../numerics/statistics.ts';
import type { Covariance, FittedCovariance } from './covariance.ts';
import { newField } from './field.ts';
import { leaveOneOutError } from './leave-one-out.ts';
import { Neighbourhoods, type Neighbourhood } from './neighbourhoods.ts';
import { KrigingSystem } from './system.ts';
import { anisotropicFamily, isDistance } from './terms/distance.ts';
import { TERM_KINDS } from './terms/kinds.ts';
import { logarithmic, type Term, type TermFamily } from './terms/term.ts';

const SAMPLE_CELLS = 24_000;
const FEWEST_SAMPLE_STEPS = 120;
/** A short series makes up for its steps with twice as many. */
const NEIGHBOURHOODS = 14;
/** Each member costs a solve over the whole graph. */
const NEIGHBOURHOODS_ON_ROADS = 6;
/** A parameter one usual change from its start must lower the error by this share, over the sensor count. */
const CAUTION = 0.05;
/** The share of the error that is no longer worth a step. */
const TOLERANCE = 5e-5;
/** In scales: the change over which a term is differentiated. */
const NUDGE = 1e-4;

/** The steps and sensors on which covariances are compared. */
function sampleOf(
  network: Network,
  steps: readonly number[],
  typical: Covariance,
): { neighbourhoods: Neighbourhood[]; readings: Float32Array; units: Float64Array } {
  const field = newField(network, typical);
  const count = NEIGHBOURHOODS * (steps.length < FEWEST_SAMPLE_STEPS / 2 ? 2 : 1);
  const neighbourhoods = new Neighbourhoods(field).sample(
    field.pointsOf ? count : NEIGHBOURHOODS_ON_ROADS,
  );
  const scored = sum(neighbourhoods.map(({ residents }) => residents));
  const some = spreadOver(steps, Math.max(FEWEST_SAMPLE_STEPS, Math.ceil(SAMPLE_CELLS / scored)));
  const transform = capacityTransform(network);
  const readings = transformed(excerptOf(network, some), transform, { start: 0, end: some.length });
  return { neighbourhoods, readings, units: unitsAt(transform, network.sensors) };
}

/**
 * One term of each family, with the least mean absolute leave-one-out error. The slope along a
 * parameter costs one more evaluation of its own term, and no kriging.
 */
export function fitTerms(
  network: Network,
  steps: readonly number[],
  families: readonly TermFamily[],
): { covariance: Covariance; loss: number } {
  const parameters = families.flatMap((family) => family.parameters);
  const owners = families.flatMap((family, owner) => family.parameters.map(() => owner));
  const termAt = (point: Float64Array, owner: number): Term =>
    families[owner].termAt(point.filter((_, at) => owners[at] === owner));
  const covarianceAt = (point: Float64Array): Term[] => families.map((_, at) => termAt(point, at));
  const usualChanges = parameters.map(({ scale, usualChange = scale }) => usualChange);
  const first = Float64Array.from(parameters, ({ start }) => start);
  const { neighbourhoods, readings, units } = sampleOf(network, steps, covarianceAt(first));
  const matricesOf = (covariance: Covariance): Float64Array[] => {
    const field = newField(network, covariance);
    return neighbourhoods.map(({ sites }) => field.among(sites));
  };

  function evaluate(point: Float64Array): Evaluation {
    const errors = matricesOf(covarianceAt(point)).map((matrix, at) =>
      leaveOneOutError(
        { ...neighbourhoods[at], system: new KrigingSystem(matrix) },
        readings,
        units,
      ),
    );
    const total = sum(errors.map((error) => error.total));
    // Few sensors pin a covariance down poorly however long their series, so it is held near the start.
    const caution = CAUTION / network.sensors.length;
    const away = point.map((value, at) => (value - first[at]) / usualChanges[at]);
    const penalty = 1 + caution * sum(away.map((changes) => changes ** 2));
    const gradient = (): Float64Array => {
      const slopes = errors.map((error) => error.sensitivity());
      const along = (term: Term): number =>
        sum(matricesOf([term]).map((matrix, at) => dot(matrix, 0, slopes[at], 0, matrix.length)));
      const here = covarianceAt(point).map(along);
      return point.map((value, at) => {
        const { scale } = parameters[at];
        const nudged = along(termAt(point.with(at, value + NUDGE * scale), owners[at]));
        const slope = (nudged - here[owners[at]]) / (NUDGE * scale) / total;
        return slope + (2 * caution * away[at]) / usualChanges[at] / penalty;
      });
    };
    return { loss: Math.log((penalty * total) / sum(errors.map(({ cells }) => cells))), gradient };
  }

  const { point, loss } = minimise(parameters, evaluate, TOLERANCE);
  const terms = covarianceAt(point);
  const covariance = terms.map((term) => ({
    ...term,
    variance: term.variance / terms[0].variance,
  }));
  return { covariance, loss };
}

/** A term of a fitted shape, in any proportion. */
function rescaled(term: Term): TermFamily {
  return {
    parameters: [logarithmic(1, 0.01, 10)],
    termAt: ([factor]) => ({ ...term, variance: term.variance * Math.exp(factor) }),
  };
}

/** The covariances with the least leave-one-out error over a period's readings. */
export function fitCovariance(network: Network, period: Period): FittedCovariance {
  const steps = informativeSteps(network, period);
  const kinds = Object.entries(TERM_KINDS);
  const offRoads = kinds.flatMap(([, kind]) => kind.familyOn({ ...network, roads: null }) ?? []);
  const byDistance = fitTerms(network, steps, offRoads);
  if (!network.roads) return { byDistance: byDistance.covariance, byRoad: null };
  const hasPositions = network.sensors.every((sensor) => sensor.position);
  // Beside the roads, the other terms keep the shapes that they have off them.
  const onRoads = kinds.flatMap(([name, kind]) => {
    const fitted = byDistance.covariance.find((term) => term.kind === name);
    if (!fitted || name === 'nugget') return kind.familyOn(network) ?? [];
    return hasPositions || !isDistance(fitted) ? rescaled(fitted) : [];
  });
  const byRoad = fitTerms(network, steps, onRoads);
  const followsRoads = !hasPositions || byRoad.loss < byDistance.loss;
  return { byDistance: byDistance.covariance, byRoad: followsRoads ? byRoad.covariance : null };
}

/** A fitted covariance by distance, made to fade faster in whichever direction lowers the error. */
export function fitAnisotropy(network: Network, period: Period, isotropic: Covariance): Covariance {
  const families = isotropic.map((term) =>
    isDistance(term)
      ? anisotropicFamily(term, network.sensors)
      : { parameters: [], termAt: () => term },
  );
  return fitTerms(network, informativeSteps(network, period), families).covariance;
}
