import { expect, test } from 'vitest';
import { planSchema } from '../../src-shared/domain/plans.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { planTable } from '../../src-main/service/planning/plan-table.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';
import { planFor } from './support.ts';

const [sensors, STEPS] = [scatteredSites(10), 400];
const candidates = scatteredSites(5, 2, 'c');

function town(departure) {
  const random = randomStream(2);
  return networkOf(
    sensors,
    STEPS,
    (step, site, at) => wave(step, site) + departure(step, at, randomNormal(random)),
  );
}

/** s4 stands at a kerb, and is the steadiest of all. */
const kerbs = town((_, at, noise) => (at === 4 ? 25 + 0.1 * noise : 5 * Math.cos(at ** 2) + noise));
const retiring = planFor(kerbs, { retire: 1 });

test('a sensor that differs steadily is retired first, for its past predicts it', () => {
  const [{ id, measuredError, withoutPastError, ownPastError, reason }] = retiring.sites;
  expect(id).toBe('s4');
  expect(Math.min(measuredError, withoutPastError)).toBeGreaterThan(15);
  expect(ownPastError).toBeLessThan(1);
  expect(reason).toMatch(/^With its own past.* within 0\.\d+ on average, in place of \d\d\.$/);
  expect(retiring.notes.join()).toMatch(/own past, the error on its latest readings is 0\.\d+/);
  expect(planTable(retiring).columns).toContain('ownPastError');
});

test('a plan says how long a stay is enough, for retiring and for adding', () => {
  for (const { stay, notes } of [retiring, planFor(kerbs, { add: 1, candidates })]) {
    expect(stay.days).toBe(1);
    expect(stay.ownPastError).toBeLessThan(0.4 * stay.withoutPastError);
    expect(notes.join()).toMatch(/for a day, then move the sensor on: .*±[\d.]+ in place of ±/);
  }
});

test('it says nothing where the past teaches nothing', () => {
  const alike = town((_, __, noise) => 3 * noise);
  for (const brief of [{ retire: 2 }, { add: 1, candidates }]) {
    const { stay, summary, notes } = planFor(alike, brief);
    expect(stay).toBeNull();
    expect([summary, ...notes].join()).not.toMatch(/own past|move the sensor on/);
  }
});

test('the later readings are scored and not learned from', () => {
  const shifted = town(
    (step, at, noise) => (at === 4 && step >= 0.7 * STEPS ? 20 : 0) + 0.3 * noise,
  );
  const { sites, stay } = planFor(shifted, { retire: 1, pins: [{ id: 's4' }] });
  expect(sites[0].ownPastError).toBeGreaterThan(19);
  expect(stay).toBeNull();
});

test('sensors that are retired together do not vouch for each other', () => {
  const pair = town((step, at, noise) => (at < 2 ? 6 * Math.sin(step ** 2) : 0) + 0.3 * noise);
  const errorOf = (...ids) =>
    planFor(pair, { retire: ids.length, pins: ids.map((id) => ({ id })) }).sites[0].ownPastError;
  expect(errorOf('s0')).toBeLessThan(1);
  expect(errorOf('s0', 's1')).toBeGreaterThan(3);
});

test('a stored plan without these figures opens', () => {
  const added = ['stay', 'ownPastError', 'withoutPastError'];
  const stored = JSON.parse(
    JSON.stringify({ ...retiring, map: null }, (key, value) =>
      added.includes(key) ? undefined : value,
    ),
  );
  expect(planSchema.parse(stored).sites).toEqual(stored.sites);
});
