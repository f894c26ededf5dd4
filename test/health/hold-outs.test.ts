import { expect, test } from 'vitest';
import { withFault } from '../../bench/faulty-sensors.ts';
import { trialSchema } from '../../src-shared/domain/runs.ts';
import { crossValidationOf } from '../../src-main/geostatistics/cross-validation.ts';
import { nearestSensors } from '../../src-main/network/distances.ts';
import { simulatedCity } from '../../src-main/network/simulated-city.ts';
import { twinsOf } from '../../src-main/network/twins.ts';
import { foldsOf } from '../../src-main/validation/folds.ts';
import { holdOutOf } from '../../src-main/validation/hold-out.ts';
import { networkOf, problemOf, scatteredSites, wave } from '../support/networks.ts';

const CITY = simulatedCity({ sensors: 24, steps: 300, gapShare: 0, seed: 4 });
const gapsIn = ({ values }) => values.filter(Number.isNaN).length;

test('a hidden sensor keeps all its readings, and an observed one loses its suspects', () => {
  const network = [0, 1].reduce((each, at) => withFault(each, at, [0.5, 1], () => 99 + at), CITY);
  const { problem, hidden } = holdOutOf(network, trialSchema.parse({ hidden: ['S01'] }), 1);
  expect([gapsIn(hidden), gapsIn(problem.network)]).toEqual([0, 150]);
});

test('a hidden sensor vouches for no observed one', () => {
  const [next] = nearestSensors(CITY)(0, 1);
  const lift = (network, at) => withFault(network, at, [0.5, 0.7], (reading) => reading + 200);
  const [alone, together] = [lift(CITY, 0), lift(lift(CITY, 0), next)];
  const observedOf = (network, id) =>
    holdOutOf(network, trialSchema.parse({ hidden: [id] }), 1).problem.network;
  const { id } = CITY.sensors[next];
  expect(gapsIn(observedOf(together, next === 23 ? 'S23' : 'S24'))).toBe(0);
  expect(gapsIn(observedOf(together, id))).toBe(60);
  expect(observedOf(together, id).values).toEqual(observedOf(alone, id).values);
});

/** Sensors 2k and 2k + 1 stand 4 m apart. */
const PAIRS = scatteredSites(12).flatMap(({ id, position }) => [
  { id: `${id}a`, position },
  { id: `${id}b`, position: { ...position, lat: position.lat + 0.00004 } },
]);

test('cross-validation and folds hide the sensors of a site together', () => {
  const network = networkOf(PAIRS, 60);
  const inner = crossValidationOf(problemOf(network)).folds.map(({ columns }) => columns);
  for (const folds of [inner, foldsOf(network, 5, 1), foldsOf(network, 'loo', 1)]) {
    expect(folds.flat()).toHaveLength(24);
    for (const fold of folds) expect(fold.map((at) => at ^ 1).sort()).toEqual([...fold].sort());
  }
});

test('sensors at one site are twins only if they report together and agree', () => {
  const network = networkOf(PAIRS, 60, (step, site, at) => {
    if (at === 1) return wave(step, site) / 10;
    const isAway = (at === 2 && step >= 30) || (at === 3 && step < 30);
    return isAway ? NaN : wave(step, PAIRS[at & ~1]);
  });
  expect(twinsOf(network).map(([first]) => first)).toEqual([4, 6, 8, 10, 12, 14, 16, 18, 20, 22]);
});
