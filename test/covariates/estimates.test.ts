import { describe, expect, test } from 'vitest';
import { fromWire, toWire } from '../../src-shared/api/wire.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { withPoints } from '../../src-main/estimation/area-targets.ts';
import { filledSensors } from '../../src-main/estimation/fill-gaps.ts';
import { mapPart } from '../../src-main/estimation/threads.ts';
import { gridTargets } from '../../src-main/estimation/targets.ts';
import { separateParts } from '../../src-main/network/area.ts';
import { selectSensors } from '../../src-main/network/network.ts';
import { columnMeans, indices, mean } from '../../src-main/numerics/statistics.ts';
import { fitPredictor, restorePredictor } from '../../src-main/uncertainty/predictor.ts';
import { estimatorFor, meanError, NINETY, whole } from '../kriging/fields.ts';
import { box, planFor } from '../planning/support.ts';
import { problemOf, quietly, scatteredSites } from '../support/networks.ts';
import { heightAt, hills, using, withValues } from './support.ts';

const all = hills(70, 40);
const [plain, hidden] = [indices(30), indices(40).map((at) => at + 30)].map((kept) => ({
  ...selectSensors(all, kept),
  places: [],
}));
const network = using(plain, 'height', 'land');
const [spot] = scatteredSites(1, 9, 'spot');

async function errorOf(method, known, settings) {
  const { state } = await fitPredictor(method, problemOf(known, { settings }), quietly);
  const stored = await restorePredictor(fromWire(toWire(state)), { engine: 'auto' });
  return meanError(
    stored.prepare(plain, hidden.sensors, NINETY).series(whole(known)).estimate,
    hidden.values,
  );
}

test.each(['kriging', 'auto', 'idw', 'kits'])(
  'a stored %s model halves its error with covariates',
  async (method) => {
    const settings = { overrides: { steps: 10 } };
    expect(await errorOf(method, network, settings)).toBeLessThan(
      0.5 * (await errorOf(method, plain, settings)),
    );
  },
);

test('a column of noise is left out, and costs nothing', async () => {
  const noisy = using(plain, 'height', 'land', 'noise');
  expect((await fitPredictor('kriging', problemOf(noisy), quietly)).model.explanation).toMatch(
    'It uses height and land. The readings show no effect of noise, which was left out.',
  );
  expect((await errorOf('kriging', noisy)) / (await errorOf('kriging', network))).toBeLessThan(
    1.02,
  );
});

test('the trend is of shares of capacity', async () => {
  const sized = (each) => ({
    ...each,
    sensors: each.sensors.map((site, at) => ({ ...site, capacity: 1 + (at % 5) })),
    values: each.values.map((value, at) => value * (1 + (at % 5))),
  });
  const [ofShares, ofSized] = [
    (await estimatorFor('idw', network, hidden.sensors)).series(whole(network)).estimate,
    (await estimatorFor('idw', sized(network), sized(hidden).sensors)).series(whole(network))
      .estimate,
  ];
  expect(meanError(ofSized, sized({ ...hidden, values: ofShares }).values)).toBeLessThan(0.02);
});

test('intervals hold about 90% at hidden sites', async () => {
  const { lower, upper } = (await estimatorFor('kriging', network, hidden.sensors)).series(
    whole(network),
  );
  const held = mean(
    hidden.values.map((truth, at) => Number(lower[at] <= truth && truth <= upper[at])),
  );
  expect(Math.abs(held - 0.9)).toBeLessThan(0.05);
});

test.each([
  ['lacks a value', { land: 'Field' }],
  ['lacks a category', { height: 600 }],
  ['has an unknown category', { height: 600, land: 'Quarry' }],
  ['lies above the sensors', { height: 2000, land: 'Field' }],
  ['lies below them', { height: -300, land: 'Field' }],
])('a target that %s is flagged and gets a wider interval', async (_, attributes) => {
  const targets = [withValues(spot, { Height: 600, land: ' field' }), withValues(spot, attributes)];
  const estimator = await estimatorFor('kriging', network, targets);
  const { lower, upper } = estimator.mean(whole(network));
  expect([...estimator.extrapolated]).toEqual([0, 1]);
  expect(upper[1] - lower[1]).toBeGreaterThan(1.5 * (upper[0] - lower[0]));
});

test("a period's mean keeps the error of a covariate that its targets lack", async () => {
  const bare = hidden.sensors.map((site) => withValues(site, {}));
  const { lower, upper } = (await estimatorFor('kriging', network, bare)).mean(whole(network));
  const truths = columnMeans([hidden.values], bare.length);
  expect(
    mean(truths.map((truth, at) => Number(lower[at] <= truth && truth <= upper[at]))),
  ).toBeGreaterThan(0.75);
});

test('a sensor with few readings is filled by what is at its site', async () => {
  const errorWith = async (known) => {
    const gappy = {
      ...known,
      values: known.values.map((value, at) => (at % 30 === 0 && at > 90 ? NaN : value)),
    };
    const predictor = await fitPredictor('kriging', problemOf(gappy), quietly);
    const [first] = filledSensors(predictor, gappy, 0.9, ignoreProgress);
    return meanError(first.estimate, selectSensors(known, [0]).values);
  };
  expect(await errorWith(network)).toBeLessThan(0.4 * (await errorWith(plain)));
});

test("a map's thread gives each cell its own covariates", async () => {
  const predictor = await fitPredictor('kriging', problemOf(using(plain, 'height')), quietly);
  const targets = gridTargets(plain, 4000, null, (cell) =>
    withValues(cell, { height: heightAt(cell.position) }),
  );
  const sites = targets.sites(0, targets.count);
  const question = { ...NINETY, range: { start: 3, end: 4 }, mean: false };
  const covariates = [{ name: 'height', values: sites.map((cell) => cell.attributes.height) }];
  const job = { ...targets, network: plain, covariates, question, blocks: [{ start: 5, end: 15 }] };
  expect(mapPart(predictor, job, 0).estimates).toEqual(
    predictor.prepare(plain, sites.slice(5, 15), NINETY).series(question.range),
  );
});

describe('a plan', () => {
  const candidatesWith = (odd) =>
    scatteredSites(24, 4, 'c').map((site, at) =>
      withValues(site, { height: 600, land: 'Field', ...(at % 6 === 0 && odd) }),
    );

  test.each([
    ['hilltop', { height: 2500 }, /^Its height of 2,500 is outside the sensors' \d+ to \d+\./],
    ['kerbside site', { land: 'Kerbside' }, /^No sensor has its land, "Kerbside"\./],
  ])('advises a network without a %s to add one', (_, odd, reason) => {
    const brief = { add: 1, candidates: candidatesWith(odd) };
    const [chosen] = planFor(network, brief).sites;
    expect(Number(chosen.id.slice(1)) % 6).toBe(0);
    expect(chosen.reason).toMatch(reason);
    expect(Number(planFor(plain, brief).sites[0].id.slice(1)) % 6).not.toBe(0);
  });

  test('does without a covariate that its candidates lack, and says so', () => {
    const { sites, notes } = planFor(network, { add: 3, covariates: [{ name: 'height' }] });
    expect(sites).toEqual(planFor(plain, { add: 3 }).sites);
    expect(notes.join()).toMatch(
      /no height for [\d,]+ of [\d,]+ candidates, so the plan does without it/,
    );
  });

  test('advises a kind of site even where all its sensors are of one kind', () => {
    const fields = using(
      selectSensors(
        plain,
        indices(30).filter((at) => at % 3),
      ),
      'land',
    );
    const { sites } = planFor(fields, { add: 1, candidates: candidatesWith({ land: 'Town' }) });
    expect(sites[0].reason).toMatch('No sensor has its land, "Town".');
  });
});

describe('an area', () => {
  const district = withPoints(
    { id: 'district', position: null, area: box(8.05, 50.03, 8.22, 50.15) },
    60,
  );

  test("gets its points' mean, with a narrower interval than theirs", async () => {
    const [own, theirs] = await Promise.all(
      [[district, spot], district.points].map(async (targets) =>
        (await estimatorFor('kriging', plain, targets)).series({ start: 2, end: 3 }),
      ),
    );
    expect(own.estimate).toHaveLength(2);
    expect(own.estimate[0]).toBeCloseTo(mean(theirs.estimate), 4);
    expect(own.upper[0] - own.lower[0]).toBeLessThan(0.5 * meanError(theirs.lower, theirs.upper));
  });

  test('has no points in its holes, and enough however thin it is', () => {
    const frame = [[box(8, 50, 8.2, 50.2)[0][0], box(8.004, 50.004, 8.196, 50.196)[0][0]]];
    const { points } = withPoints({ id: 'ring', position: null, area: frame }, 100);
    expect(points.length).toBeGreaterThanOrEqual(50);
    expect(
      points.filter(
        ({ position: { lat, lon } }) => Math.max(Math.abs(lat - 50.1), Math.abs(lon - 8.1)) < 0.096,
      ),
    ).toEqual([]);
  });

  test('has separate parts only where its polygons neither touch nor overlap', () => {
    expect(separateParts([...box(0, 0, 1, 1), ...box(1, 0, 2, 1), ...box(1.5, 0.5, 3, 2)])).toBe(1);
    expect(separateParts([...box(0, 0, 1, 1), ...box(1.1, 0, 2, 1)])).toBe(2);
  });
});
