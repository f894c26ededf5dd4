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
import type { Term, TermFamily } from './terms/term.ts';

const SAMPLE_CELLS = 24_000;
const FEWEST_SAMPLE_STEPS = 120;
/** A short series makes up for its steps with more sensors. */
const [FEWEST_NEIGHBOURHOODS, MOST_NEIGHBOURHOODS] = [6, 24];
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
  const all = new Neighbourhoods(newField(network, typical));
  const wanted = Math.ceil((FEWEST_NEIGHBOURHOODS * FEWEST_SAMPLE_STEPS) / steps.length);
  const count = Math.min(MOST_NEIGHBOURHOODS, Math.max(FEWEST_NEIGHBOURHOODS, wanted));
  const neighbourhoods = spreadOver(all.homes, count).map((home) => all.at(home));
  const scored = sum(neighbourhoods.map(({ inner }) => inner));
  const some = spreadOver(steps, Math.max(FEWEST_SAMPLE_STEPS, Math.ceil(SAMPLE_CELLS / scored)));
  const transform = capacityTransform(network);
  const readings = transformed(excerptOf(network, some), transform, { start: 0, end: some.length });
  return { neighbourhoods, readings, units: unitsAt(transform, network.sensors) };
}

/**
 * One term of each family, with the least mean absolute leave-one-out error. The slope along a
 * parameter costs one more evaluation of its own term, and no solve.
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
      leaveOneOutError({ ...neighbourhoods[at], system: new KrigingSystem(matrix) }, readings, units),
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
  const covariance = terms.map((term) => ({ ...term, variance: term.variance / terms[0].variance }));
  return { covariance, loss };
}

/** The covariances with the least leave-one-out error over a period's readings. */
export function fitCovariance(network: Network, period: Period): FittedCovariance {
  const steps = informativeSteps(network, period);
  const fitKnowing = (known: Partial<Network>): ReturnType<typeof fitTerms> => {
    const families = Object.values(TERM_KINDS).flatMap(
      (kind) => kind.familyOn({ ...network, ...known }) ?? [],
    );
    return fitTerms(network, steps, families);
  };
  const byDistance = fitKnowing({ roads: null });
  if (!network.roads) return { byDistance: byDistance.covariance, byRoad: null };
  const hasPositions = network.sensors.every((sensor) => sensor.position);
  const unplaced = network.sensors.map((sensor) => ({ ...sensor, position: null }));
  const byRoad = fitKnowing(hasPositions ? {} : { sensors: unplaced });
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
