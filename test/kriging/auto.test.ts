import { describe, expect, test } from 'vitest';
import { fromWire, toWire } from '../../src-shared/api/wire.ts';
import { fitOnce } from '../../src-main/methods/fit-once.ts';
import { gainOf } from '../../src-main/geostatistics/gain.ts';
import { crossValidate, crossValidationOf } from '../../src-main/geostatistics/cross-validation.ts';
import { foldModelProblem } from '../../src-main/methods/fold-models.ts';
import { loadMethod } from '../../src-main/methods/registry.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { offsetKm } from '../../src-main/network/sphere.ts';
import { indices } from '../../src-main/numerics/statistics.ts';
import { networkOf, problemOf, quietly, scatteredSites } from '../support/networks.ts';
import { exponential, largestGap, meanError, simulated, site, whole } from './fields.ts';

const auto = await loadMethod('auto');
const fitMethod = async (name, problem) => fitOnce(await loadMethod(name), problem, quietly);

async function against({ network, hidden }, changes) {
  const problem = problemOf(network, changes);
  const [model, kriging] = [await auto.fit(problem, quietly), await fitMethod('kriging', problem)];
  const errorOf = ({ prepare }) =>
    meanError(prepare(network, hidden.sensors)(whole(network)), hidden.values);
  return { model, ratio: errorOf(model) / errorOf(kriging) };
}

test('loses nothing on a Gaussian field, where kriging cannot be beaten, and turns down a poor KITS', async () => {
  const { model, ratio } = await against(simulated(24, 400), {
    settings: { overrides: { steps: 20 } },
  });
  expect(model.explanation).toMatch(
    /^Chose kriging.*24 sensors hidden in turn.*KITS added no clear gain\.$/,
  );
  expect(ratio).toBeLessThan(1.005);
});

test('takes square roots of readings with rare peaks', async () => {
  const { model, ratio } = await against(simulated(14, 400, { shape: (value) => Math.exp(value) }));
  expect(model.explanation).toMatch(/square roots/);
  expect(ratio).toBeLessThan(0.97);
});

test('finds the direction of a field that is drawn out towards the north-east', async () => {
  const covariance = (a, b) => {
    const [from, to] = [a, b].map(({ position }) => offsetKm({ lat: 50, lon: 8 }, position));
    const [east, north] = [to[0] - from[0], to[1] - from[1]];
    return Math.exp(-Math.hypot((east + north) / 60, (east - north) / 12)) + (a === b ? 0.01 : 0);
  };
  const { model, ratio } = await against(simulated(30, 80, { covariance }));
  expect(model.explanation).toMatch(/directional kriging/);
  expect(ratio).toBeLessThan(0.92);
});

test('looks past kriging where sensors move together and nearness says nothing', async () => {
  const random = randomStream(2);
  const dipping = (step) => 60 + 5 * Math.sin(step / 9) + random() - (random() < 0.1 ? 30 : 0);
  const [network, hidden] = [1, 2].map((seed) => networkOf(scatteredSites(10, seed), 600, dipping));
  const { model, ratio } = await against({ network, hidden });
  expect(model.explanation).toMatch(/^Chose/);
  expect(ratio).toBeLessThan(0.9);
});

describe('where a slow field is read through noise that neighbouring steps average out', () => {
  const still = simulated(14, 30, { covariance: exponential(30, 1e-6) });
  const random = randomStream(5);
  const slowed = ({ sensors, values }) =>
    networkOf(
      sensors,
      600,
      (step, _, at) => 3 * values[Math.floor(step / 20) * sensors.length + at],
    );
  const [clean, hidden] = [slowed(still.network), slowed(still.hidden)];
  const network = { ...clean, values: clean.values.map((value) => value + randomNormal(random)) };
  const fitted = against({ network, hidden });

  test('learns a correction that helps at new sites', async () => {
    const { model, ratio } = await fitted;
    expect(model.explanation).toMatch(/learned correction/);
    expect(ratio).toBeLessThan(0.97);
  });

  test('gives a step the same estimate alone, in a series, and once restored', async () => {
    const { model } = await fitted;
    const restored = await auto.restore(fromWire(toWire(model.state)), { engine: 'auto' });
    const series = model.prepare(network, hidden.sensors)(whole(network));
    const alone = restored.prepare(network, [hidden.sensors[7]]);
    for (const step of [0, 1, 300, 599]) {
      expect(alone({ start: step, end: step + 1 })[0]).toBeCloseTo(series[step * 60 + 7], 5);
    }
  });

  test('draws a map without seams', async () => {
    const line = indices(4000).map((at) => site(`c${at}`, 50.09, 8 + (0.28 * at) / 4000));
    const values = (await fitted).model.prepare(network, line)({ start: 300, end: 301 });
    const span = Math.max(...values) - Math.min(...values);
    expect(largestGap(values.subarray(1), values)).toBeLessThan(span / 200);
  });

  test('is the same for the same seed, whatever the test period holds', async () => {
    const spoiled = { ...network, values: network.values.slice().fill(-99, 480 * 14) };
    expect((await auto.fit(problemOf(spoiled), quietly)).state).toEqual((await fitted).model.state);
  });
});

test('a stored blend gives its shares of KITS and of kriging', async () => {
  const { network, hidden } = simulated(10, 60);
  const problem = problemOf(network, { settings: { overrides: { steps: 5 } } });
  const [kits, kriging] = [await fitMethod('kits', problem), await fitMethod('kriging', problem)];
  const tuning = { covariance: kriging.state, power: 1, correction: null };
  const state = { explanation: '', tuning, kits: { share: 0.25, state: kits.state } };
  const blend = await auto.restore(fromWire(toWire(state)), problem.settings);
  const [mixed, learned, kriged] = [blend, kits, kriging].map(({ prepare }) =>
    prepare(network, hidden.sensors)(whole(network)),
  );
  expect(
    largestGap(
      mixed,
      kriged.map((value, at) => 0.75 * value + 0.25 * learned[at]),
    ),
  ).toBeLessThan(1e-5);
  expect(blend.engine).toBe(kits.engine);
});

describe('a cross-validation', () => {
  const problem = problemOf(networkOf(scatteredSites(30), 40, (step, _, at) => at + step));
  const crossValidation = crossValidationOf(problem);

  test('asks for every sensor once, and never shows a method the one it asks for', () => {
    const results = crossValidate(crossValidation, (visible, targets) => {
      expect(visible.sensors.filter((sensor) => targets.includes(sensor))).toEqual([]);
      return ({ start, end }) =>
        Float32Array.from(
          indices(end - start).flatMap((row) =>
            targets.map(({ id }) => Number(id.slice(1)) + start + row),
          ),
        );
    });
    expect(results).toEqual(crossValidation.truth);
  });

  test('has fold models that between them go without every sensor', () => {
    const unseen = [0, 1, 2].flatMap((part) => foldModelProblem(problem, part).network.places);
    expect(unseen.map(({ id }) => id).sort()).toEqual(
      problem.network.sensors.map(({ id }) => id).sort(),
    );
  });

  test('doubts a gain that one sensor alone brings', () => {
    const offBy = (error) => crossValidation.truth.map((reading, at) => reading + error(at % 30));
    const everywhere = gainOf(
      crossValidation,
      offBy(() => 30),
      offBy(() => 29),
    );
    const atOne = gainOf(
      crossValidation,
      offBy(() => 30),
      offBy((sensor) => (sensor ? 30 : 0)),
    );
    expect([everywhere.share, everywhere.standardError]).toEqual([
      expect.closeTo(1 / 30),
      expect.closeTo(0, 9),
    ]);
    expect(atOne.standardError).toBeCloseTo(atOne.share, 9);
  });
});

test('expects to take longer with more training', async () => {
  const { network } = simulated(20, 200);
  const secondsFor = (steps) =>
    auto.expectedSeconds(problemOf(network, { settings: { overrides: { steps } } }));
  expect(await secondsFor(1e7)).toBeGreaterThan(10 * (await secondsFor(1)));
});
