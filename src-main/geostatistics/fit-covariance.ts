import type { Network } from '../network/network.ts';
import { linesOf } from '../network/roads/on-roads.ts';
import { informativeSteps, spreadOver } from '../network/sample.ts';
import type { Period } from '../network/steps.ts';
import { mean } from '../numerics/statistics.ts';
import type { Covariance, FittedCovariance } from './covariance.ts';
import { encodingsOf, varies } from './covariates/encoding.ts';
import { patternless } from './covariates/patternless.ts';
import { newField } from './field.ts';
import { type TermFit, termSearch } from './fit/fit-terms.ts';
import { byLeaveOneOut } from './fit/leave-one-out.ts';
import { byLikelihood } from './fit/likelihood.ts';
import type { FitData } from './fit/sample.ts';
import { withoutIdle } from './fit/select-covariates.ts';
import { anisotropicFamily, isDistance } from './terms/distance.ts';
import { familiesOffRoads, TERM_KINDS } from './terms/kinds.ts';
import { logarithmic, type Term, type TermFamily } from './terms/term.ts';
import type { UnseenTerm } from './terms/unseen.ts';

/** With fewer steps than this, the leave-one-out error is too rough a guide. */
const FEWEST_STEPS_FOR_LEAVE_ONE_OUT = 4;
const PAIRED_SENSORS = 200;
const MOST_COARSE_STEPS = 2;

/** A term of a fitted shape, in any proportion. */
function rescaled(term: Term): TermFamily {
  return {
    parameters: [logarithmic(1, 0.01, 10)],
    termAt: ([factor]) => ({ ...term, variance: term.variance * Math.exp(factor) }),
  };
}

const fixed = (term: Term): TermFamily => ({ parameters: [], termAt: () => term });

/** A covariate's many parameters need the likelihood's prior, and its measure of evidence. */
export function isFittedByLikelihood({ network, steps }: FitData): boolean {
  if (steps.length === 0) return false;
  return encodingsOf(network).some(varies) || steps.length < FEWEST_STEPS_FOR_LEAVE_ONE_OUT;
}

function fitOffRoads(given: FitData): Covariance {
  // Where no two sensors ever differ, there is nothing for a covariate to explain.
  const network = given.steps.length > 0 ? given.network : { ...given.network, covariates: [] };
  const data = { ...given, network };
  const search = termSearch(
    data,
    familiesOffRoads(network),
    isFittedByLikelihood(data) ? byLikelihood : byLeaveOneOut,
  );
  const encodings = encodingsOf(network).filter(varies);
  if (encodings.length === 0) return search.best().covariance;
  const { covariance, without } = withoutIdle(search, patternless(network, encodings));
  return without.length < encodings.length
    ? covariance
    : fitOffRoads({ ...data, network: { ...network, covariates: [] } });
}

/** Walks any coarse parameter up, or else down, for as long as that lowers the loss. */
function bestStepped(data: FitData, families: readonly TermFamily[]): TermFit {
  const fitAt = (steps: number): TermFit =>
    termSearch(
      data,
      families.map((family) => family.stepped?.(steps) ?? family),
      byLeaveOneOut,
    ).best();
  let [best, steps] = [fitAt(0), 0];
  for (const way of families.some((family) => family.stepped) ? [1, -1] : []) {
    while (steps * way >= 0 && steps * way < MOST_COARSE_STEPS) {
      const next = fitAt(steps + way);
      if (!(next.loss < best.loss)) break;
      [best, steps] = [next, steps + way];
    }
  }
  return best;
}

/** Beside the roads, the other terms keep the shapes that they have off them. Null if roads do not help. */
function fitOnRoads(data: FitData, offRoads: Covariance): Covariance | null {
  const { network } = data;
  const hasPositions = network.sensors.every((sensor) => sensor.position);
  const families = Object.entries(TERM_KINDS).flatMap(([name, kind]) => {
    const fitted = offRoads.find((term) => term.kind === name);
    if (!fitted || name === 'nugget') return kind.familyOn({ ...network, covariates: [] }) ?? [];
    return hasPositions || !isDistance(fitted) ? rescaled(fitted) : [];
  });
  const compared = { ...data, isBesideLines: linesOf(network) !== null };
  const [on, off] = [families, offRoads.map(fixed)].map((each) => bestStepped(compared, each));
  return !hasPositions || on.loss < off.loss ? on.covariance : null;
}

/** What no sensor has seen is taken to differ from them as much as they do from one another. */
function withUnseen(network: Network, covariance: Covariance): Covariance {
  const encodings = encodingsOf(network);
  if (encodings.length === 0) return covariance;
  const [field, sites] = [
    newField(network, covariance),
    spreadOver(network.sensors, PAIRED_SENSORS),
  ];
  const variance = 2 * Math.max(0, mean(field.variancesAt(sites)) - mean(field.among(sites)));
  const unseen: UnseenTerm = { kind: 'unseen', variance, encodings };
  return [...covariance, unseen];
}

/** The covariances that best describe a period's readings, raised to a power if one is given. */
export function fitCovariance(network: Network, period: Period, power?: number): FittedCovariance {
  const data = { network, steps: informativeSteps(network, period), power };
  const byDistance = fitOffRoads(data);
  const byRoad = network.roads && fitOnRoads(data, byDistance);
  return {
    byDistance: withUnseen(network, byDistance),
    byRoad: byRoad && withUnseen(network, byRoad),
  };
}

/** A fitted covariance by distance, made to fade faster in whichever direction lowers the error. */
export function fitAnisotropy(network: Network, period: Period, isotropic: Covariance): Covariance {
  const families = isotropic.map((term) =>
    isDistance(term) ? anisotropicFamily(term, network.sensors) : fixed(term),
  );
  return termSearch(
    { network, steps: informativeSteps(network, period) },
    families,
    byLeaveOneOut,
  ).best().covariance;
}
