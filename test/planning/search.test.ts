import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src-shared/domain/errors.ts';
import { GOAL_FIGURES } from '../../src-shared/presentation/plan-figures.ts';
import { greatCircleKm } from '../../src-main/network/sphere.ts';
import { randomStream } from '../../src-main/numerics/random.ts';
import { sum } from '../../src-main/numerics/statistics.ts';
import { errorCovariances, krigeSites } from '../../src-main/geostatistics/error-covariance.ts';
import { Selection } from '../../src-main/planning/model/selection.ts';
import { planAdding } from '../../src-main/planning/add.ts';
import { scatteredSites } from '../support/networks.ts';
import { box, town, townPlan, townContext, withColumn } from './support.ts';

const EXCLUDED = { west: 8.1, south: 50.05, east: 8.2, north: 50.12 };
const RUNS = 40;

const briefs = (mostCandidates, mostSites) =>
  fc
    .record({
      seed: fc.integer({ min: 10, max: 1e6 }),
      count: fc.integer({ min: 5, max: mostCandidates }),
      size: fc.oneof(
        fc.record({ add: fc.integer({ min: 1, max: mostSites }) }),
        fc.record({ budget: fc.integer({ min: 1, max: 3 * mostSites }) }),
        fc.record({
          add: fc.integer({ min: 1, max: mostSites }),
          budget: fc.integer({ min: 1, max: 3 * mostSites }),
        }),
      ),
      goal: fc.constantFrom('mean', 'worst', 'limit'),
      spacing: fc.constantFrom(0, 0, 1500, 3000),
      excludes: fc.boolean(),
      pinned: fc.constantFrom([], [], ['c0'], ['c1', 'c2']),
      ruleOut: fc.constantFrom([], ['c3']),
    })
    .map(({ seed, count, size, excludes, pinned, ...rest }) => {
      const random = randomStream(seed, 1);
      return {
        ...size,
        ...rest,
        limit: 55,
        candidates: withColumn(
          scatteredSites(count, seed, 'c'),
          'cost',
          () => 1 + Math.floor(4 * random()),
        ),
        weights: withColumn(scatteredSites(25, seed + 1, 'p'), 'weight', random),
        exclusions: excludes ? box(...Object.values(EXCLUDED)) : [],
        pins: pinned.map((id) => ({ id })),
      };
    });

/** The rules as a user would check them, without the planner's code. */
function obeys(brief, sites) {
  const ids = sites.map(({ id }) => id);
  const isExcluded = ({ lat, lon }) =>
    lon > EXCLUDED.west && lon < EXCLUDED.east && lat > EXCLUDED.south && lat < EXCLUDED.north;
  const isApart = (site) =>
    [...town.sensors, ...sites].every(
      (other) =>
        other === site || 1000 * greatCircleKm(site.position, other.position) >= brief.spacing,
    );
  return (
    new Set(ids).size === (brief.add ?? Math.max(1, ids.length)) &&
    sum(sites.map((site) => site.attributes.cost)) <= (brief.budget ?? Infinity) &&
    brief.pins.every(({ id }) => ids.includes(id)) &&
    !brief.ruleOut.some((id) => ids.includes(id)) &&
    sites.every((site) => isApart(site) && !(brief.exclusions.length && isExcluded(site.position)))
  );
}

/** Visits every subset in Gray-code order, so that each differs from the last by one site. */
function exhaustiveBest(brief, context) {
  const { field, places, figures } = context.measuresFor(context.model.working).criterion;
  const selection = new Selection(field, krigeSites(field, brief.candidates), places);
  let best = Infinity;
  for (let subset = 1; subset < 2 ** brief.candidates.length; subset++) {
    selection.toggle(Math.log2(subset & -subset));
    if (
      !obeys(
        brief,
        [...selection.chosen].map((at) => brief.candidates[at]),
      )
    )
      continue;
    best = Math.min(best, GOAL_FIGURES[brief.goal].of(figures(selection.variances)));
  }
  return best;
}

test('a plan comes within 2% of the best gain of any subset, and is refused only if there is none', () => {
  let planned = 0;
  const property = fc.property(briefs(12, 5), (brief) => {
    const context = townContext(brief);
    const best = exhaustiveBest(brief, context);
    if (best === Infinity)
      return void expect(() => planAdding(context, () => {})).toThrow(/binds?\b/);
    const { before, sites } = planAdding(context, () => {});
    const [start, reached] = [before, sites.at(-1)].map(GOAL_FIGURES[brief.goal].of);
    expect(reached - best).toBeLessThanOrEqual(0.02 * Math.min(best, start - best) + 1e-9);
    planned++;
  });
  fc.assert(property, { seed: 1, numRuns: 2 * RUNS });
  expect(planned).toBeGreaterThan(RUNS / 2);
});

test('no rule is ever broken, and no added sensor raises an error anywhere', () => {
  let planned = 0;
  const property = fc.property(briefs(90, 10), (brief) => {
    let plan;
    try {
      plan = townPlan(brief);
    } catch (error) {
      return void expect(error).toBeInstanceOf(InputError);
    }
    const chosen = plan.sites.map(({ id }) => brief.candidates.find((site) => site.id === id));
    expect(obeys(brief, chosen)).toBe(true);
    const curve = [plan.before, ...plan.sites, ...plan.further];
    for (const { of } of Object.values(GOAL_FIGURES)) {
      curve
        .slice(1)
        .forEach((point, at) => expect(of(point)).toBeLessThanOrEqual(of(curve[at]) + 1e-12));
    }
    expect(plan.map.after.some((error, cell) => error > plan.map.before[cell])).toBe(false);
    planned++;
  });
  fc.assert(property, { seed: 2, numRuns: RUNS });
  expect(planned).toBeGreaterThan(RUNS / 4);
});

test('among thousands of candidates, the rules hold and the shortlist misses no best site', () => {
  const [candidates, weights] = [scatteredSites(3000, 4, 'c'), scatteredSites(1, 5, 'p')];
  const context = townContext({ add: 1, candidates, weights });
  const { field, places } = context.measuresFor(context.model.working).criterion;
  const kriged = krigeSites(field, candidates);
  const gains = errorCovariances(field, kriged, places).map(
    (shared, at) => shared ** 2 / kriged.variances[at],
  );
  const best = candidates[gains.indexOf(Math.max(...gains))];
  expect(planAdding(context, () => {}).sites[0].id).toBe(best.id);

  const brief = { add: 25, spacing: 2500, pins: [], ruleOut: [], exclusions: [], weights };
  const priced = withColumn(candidates, 'cost', () => 1);
  const { sites } = townPlan({ ...brief, candidates: priced });
  expect(
    obeys(
      brief,
      sites.map(({ id }) => priced[Number(id.slice(1))]),
    ),
  ).toBe(true);
});
