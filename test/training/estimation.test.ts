import { beforeAll, expect, test } from 'vitest';
import { InputError } from '../../src-shared/domain/errors.ts';
import { kits } from '../../src-main/methods/neural/kits/kits.ts';
import { mean as meanMethod } from '../../src-main/methods/baselines.ts';
import { groupsOf } from '../../src-main/methods/neural/training/groups.ts';
import { indices, quantile } from '../../src-main/numerics/statistics.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';
import { estimatesOf, fitSmall, meanError, NETWORK, TARGETS } from './support.ts';

let model;
beforeAll(async () => (model = await fitSmall({ steps: 800 })) && undefined);

const atStep = (targets, network = NETWORK) =>
  model.prepare(network, targets)({ start: 100, end: 101 });

test('an estimate is the same whether asked for alone or among a thousand', () => {
  const crowd = scatteredSites(1000, 3, 'c');
  const together = atStep(crowd);
  for (const at of [0, 500, 999]) expect(atStep([crowd[at]])[0]).toBeCloseTo(together[at], 3);
});

test('a line across the map has no speckle', () => {
  const line = indices(2000).map((at) => ({
    id: `c${at}`,
    position: { lat: 50 + 0.00009 * at, lon: 8.1 },
  }));
  const estimates = atStep(line);
  const jumps = estimates.slice(1).map((value, at) => Math.abs(value - estimates[at]));
  const range = Math.max(...estimates) - Math.min(...estimates);
  expect(range).toBeGreaterThan(1);
  expect(quantile(jumps, 0.99)).toBeLessThan(range / 100);
});

test('a range of steps gets what the whole series has there', () => {
  const part = model.prepare(NETWORK, TARGETS)({ start: 1, end: 50 });
  const whole = estimatesOf(model).subarray(TARGETS.length, 50 * TARGETS.length);
  expect(
    quantile(
      part.map((value, at) => Math.abs(value - whole[at])),
      0.99,
    ),
  ).toBeLessThan(1e-3);
});

test('a step at which no sensor reports has no estimate', () => {
  const network = networkOf(NETWORK.sensors, 9, (step, site) =>
    step === 4 ? NaN : wave(step, site),
  );
  const estimates = estimatesOf(model, network, [TARGETS[0]]);
  expect([...estimates].map(Number.isNaN)).toEqual(indices(9).map((step) => step === 4));
});

test('a target far from every sensor still follows the nearest', () => {
  const far = [{ id: 'far', position: { lat: 53, lon: 8 } }];
  const nearest = NETWORK.sensors.reduce((a, b) => (a.position.lat > b.position.lat ? a : b));
  expect(meanError(estimatesOf(model, NETWORK, far), [nearest])).toBeLessThan(6);
});

test('a model transfers to another network in other units', async () => {
  const inOtherUnits = (step, site) => 1000 + 30 * wave(step, site);
  const other = networkOf(scatteredSites(40, 5, 'o'), 240, inOtherUnits);
  const errorOf = (fitted) => meanError(estimatesOf(fitted, other), TARGETS, inOtherUnits);
  expect(errorOf(model)).toBeLessThan(errorOf(await meanMethod.fit()));
});

test('a large network is trained and estimated in patches of bounded size', async () => {
  const network = networkOf(scatteredSites(700), 60);
  const targets = scatteredSites(500, 2, 't');
  const large = await fitSmall({ steps: 300, validations: 1 }, { network });
  const errorOf = (fitted) => meanError(estimatesOf(fitted, network, targets), targets);
  expect(errorOf(large)).toBeLessThan(0.6 * errorOf(await meanMethod.fit()));

  const groups = groupsOf(network, targets, large.state.habit, true);
  expect(groups.flatMap((group) => group.targets).sort((a, b) => a - b)).toEqual(indices(500));
  for (const { sensors, companions } of groups)
    expect(sensors.length + companions.length).toBe(256);
});

test('on roads without positions, a place follows the sensors on its own road', async () => {
  const sites = indices(40).map((at) => ({ id: `n${at}`, position: null }));
  const edges = indices(36).map((at) => ({ from: `n${at}`, to: `n${at + 2}`, value: 1 }));
  const speed = (step, { id }) => 50 + 20 * Math.sin(step / (Number(id.slice(1)) % 2 ? 3 : 5));
  const [sensors, places] = [0, 1].map((half) =>
    sites.slice(0, 38).filter((_, at) => at % 6 < 4 !== Boolean(half)),
  );
  const network = networkOf(sensors, 240, speed, { places, roads: { kind: 'weight', edges } });
  const onRoads = await fitSmall({ steps: 800 }, { network, missingRatio: 0.33 });
  const errorOf = (fitted) => meanError(estimatesOf(fitted, network, places), places, speed);
  expect(errorOf(onRoads)).toBeLessThan(0.5 * errorOf(await meanMethod.fit()));
});

test('a checkpoint whose parameters do not fit its design is refused', async () => {
  const state = { ...model.state, parameters: model.state.parameters.subarray(1) };
  for (const bad of [state, null])
    await expect(kits.restore(bad, { engine: 'auto' })).rejects.toThrow(InputError);
});
