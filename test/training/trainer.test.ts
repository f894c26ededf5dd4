import { afterEach, expect, test, vi } from 'vitest';
import { fromWire, toWire } from '../../src-shared/api/wire.ts';
import { kits } from '../../src-main/methods/neural/kits/kits.ts';
import { MethodNeedsMore } from '../../src-main/methods/method.ts';
import { mean as meanMethod } from '../../src-main/methods/baselines.ts';
import { PAPER_RECIPE, rateAt } from '../../src-main/methods/neural/training/recipe.ts';
import { networkOf, quietly, scatteredSites, wave } from '../support/networks.ts';
import { estimatesOf, fitSmall, meanError, NETWORK, smallProblem, TARGETS } from './support.ts';

afterEach(() => vi.restoreAllMocks());

const validationsOf = (model) => model.losses.flatMap((point) => point.validation ?? []);

test('KITS learns a drifting field better than the mean of the sensors', async () => {
  const [model, baseline] = [await fitSmall({ steps: 800 }), await meanMethod.fit()];
  expect(meanError(estimatesOf(model))).toBeLessThan(0.8 * meanError(estimatesOf(baseline)));
  expect(model.losses.at(-1).training).toBeLessThan(model.losses[0].training / 2);
});

test('the seed alone decides the result', async () => {
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => fitSmall({}, { seed })));
  expect(toWire(again.state)).toBe(toWire(first.state));
  expect(toWire(other.state)).not.toBe(toWire(first.state));
});

test.each([7, 50, 133])(
  'training that is interrupted at step %d resumes to the same bits',
  async (last) => {
    const problem = smallProblem({ steps: 250, validations: 5 });
    const whole = await kits.fit(problem, quietly);
    let nowMs = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (nowMs += 1100));
    const saved = new Map();
    const checkpoints = {
      load: (key) => saved.has(key) && fromWire(saved.get(key)),
      save: (key, state) => saved.set(key, toWire(state)),
    };
    const interrupt = ({ done }) => {
      if (done === last) throw new Error('Interrupted.');
    };
    await expect(
      kits.fit(problem, { ...quietly, checkpoints, progress: interrupt }),
    ).rejects.toThrow('Interrupted.');

    const reports = [];
    const resumed = await kits.fit(problem, {
      ...quietly,
      checkpoints,
      progress: (report) => reports.push(report),
    });
    expect(reports[0].done).toBeGreaterThan(last - 4);
    expect(toWire(resumed.state)).toBe(toWire(whole.state));
    expect(reports.flatMap((report) => report.loss ?? [])).toEqual(whole.losses);
  },
);

test('the paper protocol keeps the step that did best on the hidden sensors, and can stop early', async () => {
  // The better the model learns the field, the worse it does on these.
  const contrary = (step, site) => 100 - wave(step, site);
  const { start, end } = smallProblem().validation[0];
  const paperValidation = networkOf(TARGETS, 240, contrary);
  const model = await fitSmall({ steps: 400, validations: 40, patience: 3 }, { paperValidation });
  const errors = validationsOf(model);
  expect(errors.length).toBeLessThan(40);
  expect(errors.indexOf(Math.min(...errors))).toBe(errors.length - 4);
  const estimates = model.prepare(NETWORK, TARGETS)({ start, end });
  const kept = meanError(estimates, TARGETS, (step, site) => contrary(start + step, site));
  expect(kept / Math.min(...errors)).toBeCloseTo(1, 1);
});

test('inductive training never looks at the targets, nor at readings after validation', async () => {
  const spoilt = {
    ...NETWORK,
    places: TARGETS,
    values: NETWORK.values.slice().fill(1e6, 192 * 24),
  };
  const [plain, other] = [
    await fitSmall(),
    await fitSmall({}, { network: spoilt, targets: TARGETS }),
  ];
  expect(toWire(other.state)).toBe(toWire(plain.state));
});

test.each([0.05, 0.2, 0.9, 0.999])(
  'three sensors train at a missing ratio of %d',
  async (missingRatio) => {
    const network = networkOf(scatteredSites(3), 60);
    const model = await fitSmall({}, { network, missingRatio });
    expect(estimatesOf(model, network).every(Number.isFinite)).toBe(true);
    expect(validationsOf(model)).toHaveLength(4);
  },
);

test('a series of two steps trains, without validation', async () => {
  const network = networkOf(scatteredSites(5), 2);
  const model = await fitSmall({}, { network });
  expect(estimatesOf(model, network).every(Number.isFinite)).toBe(true);
  expect(validationsOf(model)).toEqual([]);
});

test.each([
  ['two sensors', networkOf(scatteredSites(2), 60), /needs 3 sensors/],
  [
    'no training readings',
    networkOf(scatteredSites(5), 60, (step) => (step < 50 ? NaN : 1)),
    /No sensor has a reading/,
  ],
])('%s are refused, with the reason', async (_, network, reason) => {
  const fitting = fitSmall({}, { network });
  await expect(fitting).rejects.toThrow(MethodNeedsMore);
  await expect(fitting).rejects.toThrow(reason);
  expect(await kits.expectedSeconds(smallProblem({}, { network }))).toBe(0);
});

test("the paper's rate falls along a cosine from 2e-4 to 1e-4", () => {
  const rates = [0, 16_000, 48_000].map((step) => 1e4 * rateAt(PAPER_RECIPE, step));
  expect(rates).toEqual([2, 1.75, 1].map((rate) => expect.closeTo(rate, 9)));
});
