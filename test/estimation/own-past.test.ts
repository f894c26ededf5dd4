import { expect, test } from 'vitest';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { filledSensors } from '../../src-main/estimation/fill-gaps.ts';
import { thinnedSeries } from '../../src-main/estimation/thinned-series.ts';
import { wholeSeries } from '../../src-main/network/network.ts';
import { stepsOf } from '../../src-main/network/steps.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { mean } from '../../src-main/numerics/statistics.ts';
import { fitPredictor } from '../../src-main/uncertainty/predictor.ts';
import { networkOf, problemOf, quietly, scatteredSites, wave } from '../support/networks.ts';

const [SITES, STEPS, NOISE] = [scatteredSites(14), 600, 0.5];
const LATE = { start: 450, end: STEPS };
const ODD = [1, 3, 5, 7, 9, 11, 13];
/** The mean absolute error that noise alone leaves. */
const LEAST_ERROR = NOISE * Math.sqrt(2 / Math.PI);

/** Each site has a gain and an offset of its own. */
const ownWays = (step, site, at) =>
  (1 + 0.2 * Math.sin(5 * at)) * wave(step, site) + 8 * Math.cos(at ** 2);

function simulated(reading, sites = SITES) {
  const random = randomStream(3);
  return networkOf(sites, STEPS, (...cell) => reading(...cell) + NOISE * randomNormal(random));
}

async function filled(whole, isGap, method = 'kriging') {
  const width = whole.sensors.length;
  const values = whole.values.map((value, at) =>
    isGap(Math.floor(at / width), at % width) ? NaN : value,
  );
  const network = { ...whole, values };
  const predictor = await fitPredictor(method, problemOf(network), quietly);
  const series = [...filledSensors(predictor, network, 0.9, ignoreProgress)];
  const plain = predictor
    .prepare(network, network.sensors, { level: 0.9, limit: null })
    .estimates(wholeSeries(network));
  function score(sensors, range) {
    const over = (of) =>
      mean(
        sensors.flatMap((sensor) =>
          stepsOf([range]).map((step) => of(series[sensor], step, step * width + sensor)),
        ),
      );
    return {
      error: over(({ estimate }, step, at) => Math.abs(estimate[step] - whole.values[at])),
      plainError: over((_, __, at) => Math.abs(plain[at] - whole.values[at])),
      coverage: over(
        ({ lower, upper }, step, at) =>
          +(lower[step] <= whole.values[at] && whole.values[at] <= upper[step]),
      ),
      width: over(({ lower, upper }, step) => upper[step] - lower[step]),
    };
  }
  return { network, predictor, series, score };
}

const town = simulated(ownWays);
const oddStay = (start, end) => (step, sensor) => sensor % 2 === 1 && (step < start || step >= end);

test.each(['kriging', 'idw'])(
  'half a network falls silent, and is estimated from the rest: %s',
  async (method) => {
    const random = randomStream(4);
    const isGap = (step, sensor) => oddStay(0, 400)(step, sensor) || random() < 0.03;
    const { error, plainError, coverage } = (await filled(town, isGap, method)).score(ODD, LATE);
    expect(error).toBeLessThan(0.2 * plainError);
    expect(coverage).toBeGreaterThan(0.86);
    expect(coverage).toBeLessThan(0.97);
  },
);

test('intervals are wider after a short stay, and widen with the silence', async () => {
  const [long, short] = [
    await filled(town, oddStay(0, 400)),
    await filled(town, oddStay(360, 400)),
  ];
  expect(short.score(ODD, LATE).width).toBeGreaterThan(1.2 * long.score(ODD, LATE).width);
  const early = await filled(town, oddStay(0, 60));
  const widths = [70, 250, 430].map((start) => early.score(ODD, { start, end: start + 170 }).width);
  expect(widths[1]).toBeGreaterThan(widths[0]);
  expect(widths[2]).toBeGreaterThan(widths[1]);
});

test('each long gap, also one before the first reading, has the neighbours that report in it', async () => {
  const isGap = (step, sensor) =>
    step < 100 ? sensor === 0 || sensor % 2 === 1 : step >= 500 && sensor % 2 === 0;
  const { score } = await filled(town, isGap);
  for (const range of [
    { start: 0, end: 100 },
    { start: 500, end: STEPS },
  ])
    expect(score([0], range).error).toBeLessThan(0.4 * score([0], range).plainError);
});

test("a site's own rush hour is learned", async () => {
  const rush = (step, at) => (at === 0 ? 6 * Math.sin((2 * Math.PI * step) / 24) : 0);
  const whole = simulated((step, site, at) => wave(step, site) + rush(step, at));
  const { score } = await filled(whole, (step, sensor) => sensor === 0 && step >= 400);
  expect(score([0], LATE).error).toBeLessThan(2 * LEAST_ERROR);
});

test('a short gap follows the readings at its ends', async () => {
  const plume = (step, at) => (at === 0 ? 8 * Math.sin(step / 17) : 0);
  const whole = simulated((step, site, at) => wave(step, site) + plume(step, at));
  const gap = { start: 450, end: 454 };
  const { score } = await filled(
    whole,
    (step, sensor) => sensor === 0 && step >= gap.start && step < gap.end,
  );
  expect(score([0], gap).error).toBeLessThan(0.2 * score([0], gap).plainError);
});

test('a stay during an episode that passed everywhere teaches little', async () => {
  const episode = (step, at) =>
    (step < 48 ? 2 : 0) * Math.sign(Math.sin(at ** 2)) + 0.5 * Math.cos(at ** 3);
  const whole = simulated((step, site, at) => wave(step, site) + episode(step, at));
  const { error, plainError } = (await filled(whole, oddStay(0, 48))).score(ODD, LATE);
  expect(error).toBeLessThan(1.2 * plainError);
});

test('neighbours count by their share of capacity', async () => {
  const sites = SITES.map((site, at) => ({ ...site, capacity: 1 + at }));
  const whole = simulated((step, site, at) => site.capacity * ownWays(step, site, at), sites);
  const { error, plainError } = (await filled(whole, oddStay(0, 400))).score(ODD, LATE);
  expect(error).toBeLessThan(0.2 * plainError);
});

test('readings that never change are filled with that value', async () => {
  const { error } = (
    await filled(
      networkOf(SITES, STEPS, () => 7),
      oddStay(0, 400),
    )
  ).score(ODD, LATE);
  expect(error).toBeCloseTo(0, 5);
});

test("the window's series shows a sensor's gaps as they are filled", async () => {
  const { network, predictor, series } = await filled(town, oddStay(0, 400));
  const shown = thinnedSeries(predictor, network, SITES[1], 0.9, LATE);
  for (const layer of ['estimate', 'lower', 'upper'])
    expect([...shown[layer]]).toEqual(
      [...series[1][layer].subarray(LATE.start)].map((value) => expect.closeTo(value, 3)),
    );
});
