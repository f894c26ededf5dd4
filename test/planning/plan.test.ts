import { describe, expect, test } from 'vitest';
import { placementOf } from '../../src-shared/presentation/plan-figures.ts';
import { briefSchema } from '../../src-shared/domain/plans.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { greatCircleKm } from '../../src-main/network/sphere.ts';
import { revisePlan } from '../../src-main/planning/plan.ts';
import { matchedToData } from '../../src-main/service/planning/matching.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';
import {
  box,
  noisyWave,
  planFor,
  road,
  town,
  townPlan,
  townContext,
  withColumn,
} from './support.ts';

const at = (id, lat, lon) => ({ id, position: { lat, lon } });
const idsOf = (plan) => plan.sites.map(({ id }) => id);
const [west, east] = [at('west', 50.09, 7.9), at('east', 50.09, 8.4)];

describe('adding', () => {
  test('expects the error that independent noise really leaves, and says that little is gained', () => {
    const random = randomStream(3);
    const noise = networkOf(scatteredSites(30), 400, () => 10 + 2 * randomNormal(random));
    const plan = planFor(noise, { add: 2 });
    // The mean absolute value of a normal error of deviation 2, plus the error of a mean of 30.
    const closedForm = 2 * Math.sqrt((2 / Math.PI) * (1 + 1 / 30));
    expect(plan.before.expectedError / closedForm).toBeCloseTo(1, 1);
    expect(plan.notes.join()).toContain('gain less than 1%');
  });

  test('gives errors in the units of the data', () => {
    const scaled = { ...town, values: town.values.map((value) => 1024 * value) };
    const [plain, large] = [town, scaled].map((network) => planFor(network, { add: 2 }));
    expect(idsOf(large)).toEqual(idsOf(plain));
    expect(large.sites[1].expectedError / plain.sites[1].expectedError).toBeCloseTo(1024, 3);
  });

  test('follows the weights, from their own list or from the candidates', () => {
    const heavier = (index) =>
      withColumn([west, east], 'Population', (at) => (at === index ? 900 : 10));
    expect(idsOf(townPlan({ add: 1, candidates: [west, east], weights: heavier(0) }))).toEqual([
      'west',
    ]);
    expect(idsOf(townPlan({ add: 1, candidates: heavier(1) }))).toEqual(['east']);
  });

  test('for a limit, goes where the readings come near it', () => {
    const sensors = scatteredSites(24);
    const noisy = noisyWave(1);
    const slope = networkOf(
      sensors,
      150,
      (step, site) => 0.1 * noisy(step, site) + 300 * (site.position.lon - 8),
    );
    const lonFor = (limit) => planFor(slope, { add: 1, goal: 'limit', limit }).sites[0].lon;
    expect(lonFor(5 + 300 * 0.06)).toBeCloseTo(8.06, 1);
    expect(lonFor(5 + 300 * 0.22)).toBeCloseTo(8.22, 1);
  });

  test('reaches a target error with as few sites as will do', () => {
    const brief = { candidates: scatteredSites(14, 7, 'c') };
    const errors = [3, 4].map((add) => townPlan({ ...brief, add }).sites.at(-1).expectedError);
    expect(townPlan({ ...brief, targetError: (errors[0] + errors[1]) / 2 }).sites).toHaveLength(4);
    expect(townPlan({ ...brief, targetError: 1000 }).sites).toEqual([]);
  });

  test('counts on no sensor that has fallen silent', () => {
    const sensors = [...town.sensors, east];
    const noisy = noisyWave(0.5);
    const network = networkOf(sensors, 200, (step, site) =>
      site === east && step > 100 ? NaN : noisy(step, site),
    );
    const plan = planFor(network, { add: 1, weights: [at('school', 50.09, 8.401)] });
    expect(greatCircleKm(plan.sites[0], east.position)).toBeLessThan(0.5);
    expect(plan.notes[0]).toMatch(/1 sensor has been silent.*east/);
  });

  test('on a road, takes the middle node of the longest gap', () => {
    const plan = planFor(road(21, [0, 2, 4, 6, 16, 18, 20]), { add: 1 });
    expect(plan.sites).toMatchObject([{ id: 'n11', lat: null, lon: null }]);
    expect(plan.map).toBeNull();
  });

  test('spreads sites out where every reading is the same, and expects no error', () => {
    const { sites } = planFor(
      networkOf(town.sensors, 10, () => 7),
      { add: 2 },
    );
    expect(sites.map((site) => site.expectedError)).toEqual([0, 0]);
    expect(greatCircleKm(sites[0], sites[1])).toBeGreaterThan(3);
  });

  test('keeps a network across 180° in one piece, and copes with twins and a stray', () => {
    const across = scatteredSites(7).map(({ id, position: { lat, lon } }) =>
      at(id, lat, lon > 8.14 ? lon - 188.14 : lon + 171.86),
    );
    const sensors = [...across, { ...across[0], id: 'twin' }, at('stray', 0, 0)];
    const plan = planFor(
      networkOf(sensors, 40, (step, _, index) => wave(step, town.sensors[index % 8]) + index),
      { add: 3 },
    );
    for (const { lon, expectedError } of plan.sites) {
      expect(Math.abs(lon)).toBeGreaterThan(179.7);
      expect(Math.abs(lon)).toBeLessThanOrEqual(180);
      expect(expectedError).toBeLessThan(plan.before.expectedError);
    }
  });
});

describe('rules that cannot be met', () => {
  const candidates = [west, east, at('beside', 50.09, 8.401)];
  const priced = withColumn(candidates, 'cost', (at) => [9, 1, 1][at]);
  test.each([
    [/number of candidates binds: there are 3/, { add: 4, candidates }],
    [/spacing of 500 m binds: room was found for 2/, { add: 3, candidates, spacing: 500 }],
    [/spacing of 90,000 m binds.*existing sensor/, { add: 1, spacing: 90_000 }],
    [
      /exclusion zone binds: it takes 2 of 3/,
      { add: 2, candidates, exclusions: box(8.3, 50, 8.5, 50.2) },
    ],
    [/area binds/, { add: 2, candidates, area: box(7.8, 50, 8, 50.2) }],
    [/ruled out binds/, { add: 3, candidates, ruleOut: ['west'] }],
    [
      /budget of 10 binds: the cheapest 3 sites cost 11/,
      { add: 3, candidates: priced, budget: 10 },
    ],
    [/budget of 0.5 binds/, { budget: 0.5 }],
    [
      /budget of 5 and the spacing of 500 m bind/,
      { add: 2, candidates: priced, budget: 5, spacing: 500 },
    ],
    [/count binds: 2 sites are pinned/, { add: 1, pins: [west, east] }],
    [
      /spacing of 500 m binds: site "beside".*"east"/,
      { add: 2, pins: candidates.slice(1), spacing: 500 },
    ],
    [
      /exclusion zone binds: site "east"/,
      { add: 1, pins: [east], exclusions: box(8.3, 50, 8.5, 50.2) },
    ],
    [/"s0" already has a sensor/, { add: 1, pins: [{ id: 's0' }] }],
    [/"north" is not among the candidates/, { add: 1, candidates, pins: [{ id: 'north' }] }],
    [/target error of .* binds: 3 sites/, { targetError: 1e-6, candidates }],
    [/Some sites have a cost, but not "east"/, { add: 1, candidates: [priced[0], east] }],
    [
      /cost of site "west" is "12abc"/,
      { add: 1, candidates: withColumn(candidates, 'cost', () => '12abc') },
    ],
    [/Use cells of \d+ m or more/, { add: 1, grid: 1 }],
    [/needs a limit/, { add: 1, goal: 'limit' }],
    [/needs one size/, { add: 1, retire: 1 }],
    [/size of the network binds/, { retire: 7 }],
  ])('%s', (message, brief) => expect(() => planFor(town, brief)).toThrow(message));

  test('a road with no free node', () => {
    expect(() => planFor(road(4, [0, 1, 2, 3]), { add: 1 })).toThrow(
      /each of its nodes already has/,
    );
  });
});

describe('revising', () => {
  const candidates = scatteredSites(30, 9, 'c');
  const brief = { add: 3, candidates, exclusions: box(8.3, 50, 8.5, 50.2) };
  const [plan, context] = [townPlan(brief), townContext(brief)];
  const sites = plan.sites.map(placementOf);

  test('with no change gives the same plan', () => {
    expect(revisePlan(context, sites, plan.further.map(placementOf))).toEqual(plan);
  });

  test('lands a dragged site on the nearest free candidate, at a higher error than the best', () => {
    const spare = candidates.find(({ id }) => !idsOf(plan).includes(id));
    const position = { ...spare.position, lat: spare.position.lat + 1e-4 };
    const revised = revisePlan(context, sites.with(0, { id: '', position, pinned: true }), []);
    expect(revised.sites[0]).toMatchObject({ id: spare.id, ...spare.position, pinned: true });
    expect(revised.sites[2].expectedError).toBeGreaterThan(plan.sites[2].expectedError);
  });

  test('refuses a site that breaks a rule', () => {
    expect(() => revisePlan(context, [east], [])).toThrow(/exclusion zone binds/);
    expect(() => revisePlan(townContext({ budget: 1 }), [east, west], [])).toThrow(
      /budget of 1 binds/,
    );
  });
});

test('a revision keeps the next best sites of a stored plan whose grid lay a little apart', () => {
  const plan = townPlan({ add: 2 });
  const [sites, further] = [plan.sites, plan.further].map((some) =>
    some.map((site) => placementOf({ ...site, lat: site.lat + 1e-4 })),
  );
  const revised = revisePlan(townContext({ add: 2 }), sites, [...further, sites[0]]);
  expect(further.length).toBeGreaterThan(5);
  expect(revised.further.map(placementOf)).toEqual(further);
});

test('candidates that name stations get their ids, positions and capacities', () => {
  const places = [
    { ...east, id: '007', capacity: 40 },
    { ...west, id: '1' },
  ];
  const data = { network: { ...town, places }, dataset: { settings: { capacity: 'MW' } } };
  const candidates = [
    { id: '7', position: null },
    { ...at('1', 50, 8), attributes: { mw: 12 } },
  ];
  const brief = matchedToData(briefSchema.parse({ candidates, pins: [{ id: '7' }] }), data);
  expect(brief.candidates).toMatchObject([places[0], { ...at('1', 50, 8), capacity: 12 }]);
  expect(brief.pins[0].id).toBe('007');
});
