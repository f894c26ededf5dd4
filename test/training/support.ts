import { kits } from '../../src-main/methods/neural/kits/kits.ts';
import { stepCount } from '../../src-main/network/network.ts';
import { mean } from '../../src-main/numerics/statistics.ts';
import { networkOf, problemOf, quietly, scatteredSites, wave } from '../support/networks.ts';

export const NETWORK = networkOf(scatteredSites(24), 240);
export const TARGETS = scatteredSites(24, 2, 't');

/** A narrow network on a short schedule. */
export function smallProblem(
  overrides = {},
  { network = NETWORK, engine = 'auto', ...changes } = {},
) {
  const small = { steps: 40, validations: 4, batch: 2, features: 16, learningRate: 5e-3 };
  return problemOf(network, {
    settings: { engine, overrides: { ...small, ...overrides } },
    ...changes,
  });
}

export const fitSmall = (...given) => kits.fit(smallProblem(...given), quietly);

export function estimatesOf(model, network = NETWORK, targets = TARGETS) {
  return model.prepare(network, targets)({ start: 0, end: stepCount(network) });
}

export function meanError(estimates, targets = TARGETS, truth = wave) {
  const truthAt = (at) => truth(Math.floor(at / targets.length), targets[at % targets.length]);
  return mean(estimates.map((value, at) => Math.abs(value - truthAt(at))));
}
