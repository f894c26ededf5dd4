import { expect, test } from 'vitest';
import { loadSet, SETS } from '../../bench/shared-sets.ts';
import { METHOD_NAMES } from '../../src-shared/domain/methods.ts';
import { hidingSchema } from '../../src-shared/domain/runs.ts';
import { hiddenSensors } from '../../src-main/validation/hiding.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { sharedTest } from '../support/shared-data.ts';

const SENSORS = scatteredSites(14);
const HIDDEN = ['s1', 's4', 's7', 's9'];
const [STEPS, TEST_START] = [200, 160];
const training = { preset: 'quick', threads: 1, overrides: { steps: 4 } };

/** The runs and their details on clean data, and on data whose hidden readings are spoilt. */
async function cleanAndSpoilt(isSpoilt, request) {
  const { add, call } = openProject(scratch()('project.kits'));
  const spoil = (step, sensor) =>
    HIDDEN.includes(sensor.id) && isSpoilt(step) ? -5000 - step : wave(step, sensor);
  const outcomes = [];
  for (const reading of [wave, spoil]) {
    const data = add(reading.name, networkOf(SENSORS, STEPS, reading));
    const { runs, skipped } = await call('evaluation.run', {
      data,
      hidden: HIDDEN,
      training,
      ...request,
    });
    expect(skipped).toEqual([]);
    const details = await Promise.all(runs.map(({ id }) => call('runs.detail', { id })));
    outcomes.push(runs.map(({ id, seconds, ...run }, at) => ({ run, ...details[at] })));
  }
  return outcomes;
}

test("spoiling the hidden sensors' readings outside the test period changes no method's run", async () => {
  const [clean, spoilt] = await cleanAndSpoilt((step) => step < TEST_START, {
    methods: METHOD_NAMES,
  });
  expect(spoilt).toEqual(clean);
});

test('spoiling them in the test period changes the score and no estimate', async () => {
  const [[clean], [spoilt]] = await cleanAndSpoilt(() => true, { methods: ['auto'] });
  expect(spoilt.excerpt.estimate).toEqual(clean.excerpt.estimate);
  expect(spoilt.run.mae).toBeGreaterThan(5000);
});

test('the paper protocol does read them', async () => {
  const request = { methods: ['kits'], protocol: 'paper' };
  const [[clean], [spoilt]] = await cleanAndSpoilt((step) => step < TEST_START, request);
  expect(spoilt.losses).not.toEqual(clean.losses);
  expect(spoilt.run.protocol).toBe('paper');
});

const line = networkOf(
  [...Array(12).keys()].map((at) => ({ id: `00${at}`, position: { lat: 0, lon: at / 100 } })),
  1,
);
const hiddenOnLine = (hiding, seed = 1) => hiddenSensors(line, hidingSchema.parse(hiding), seed);

test('a region is one stretch of neighbours, and fine-to-coarse leaves no long stretch', () => {
  for (const seed of [0, 1, 2, 3]) {
    const region = hiddenOnLine({ pattern: 'region' }, seed);
    expect([region.length, region.at(-1) - region[0]]).toEqual([6, 5]);
    const thinned = hiddenOnLine({ pattern: 'fine-to-coarse' }, seed);
    expect(thinned).toHaveLength(6);
    expect(thinned.some((sensor, at) => thinned[at + 2] === sensor + 2)).toBe(false);
  }
});

test('a drawn region and named sensors decide over the pattern', () => {
  const region = [
    [
      [
        [0.015, -1],
        [0.045, -1],
        [0.045, 1],
        [0.015, 1],
      ],
    ],
  ];
  expect(hiddenOnLine({ region })).toEqual([2, 3, 4]);
  expect(hiddenOnLine({ region, hidden: ['0011', '5'] })).toEqual([5, 11]);
});

sharedTest('the mean scores on real networks what an independent implementation does', async () => {
  const { add, call } = openProject(scratch()('project.kits'));
  for (const [set, mae] of Object.entries({ aqi36: 20.09, molene: 1.282, 'de-pm10': 5.047 })) {
    const request = { data: add(set, await loadSet(set)), testMonths: SETS[set].testMonths };
    const { runs } = await call('evaluation.run', { ...request, methods: ['mean'] });
    expect(runs[0].mae / mae).toBeCloseTo(1, 3);
  }
});
