import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PAPER_DESIGN } from '../../src-main/engines/kits-engine.ts';
import {
  createKernelEngine,
  fastestKernels,
  hasBfloat16,
  instructionSets,
} from '../../src-main/engines/kernels/kernel-engine.ts';
import { subgraph } from '../../src-main/network/graph.ts';
import { indices, quantile } from '../../src-main/numerics/statistics.ts';
import {
  engineNamed,
  kernelOptions,
  KERNELS,
  largestDifference,
  randomStep,
  relativeError,
  stepOn,
  tensorflowTest,
} from './support.ts';

const VECTOR_KERNELS = KERNELS.filter((name) => !name.endsWith('plain'));

/** By a quantile: at a near-tie in fusion, two correct engines may take different partners. */
function expectSameStep(found, wanted) {
  for (const pass of ['firstPass', 'secondPass']) {
    expect(found[pass]).toHaveLength(wanted[pass].length);
    const differences = found[pass].map((value, at) => Math.abs(value - wanted[pass][at]));
    expect(quantile([0, ...differences], 0.9), pass).toBeLessThan(1e-5);
  }
  expect(found.loss).toBeCloseTo(wanted.loss, 4);
  expect(relativeError(found.gradients, wanted.gradients)).toBeLessThan(2e-3);
}

async function expectAgreement(design, step, names = KERNELS, cycleWeight = 1) {
  const wanted = stepOn(await engineNamed('wasm', design), step, cycleWeight);
  for (const name of names)
    expectSameStep(stepOn(await engineNamed(name, design), step, cycleWeight), wanted);
}

describe('the kernels agree with TF.js at width 64', () => {
  test('on random graphs of odd sizes', () =>
    fc.assert(
      fc.asyncProperty(
        fc.record({
          seed: fc.nat(),
          windows: fc.integer({ min: 1, max: 3 }),
          steps: fc.integer({ min: 1, max: 9 }),
          nodes: fc.integer({ min: 1, max: 37 }),
          density: fc.constantFrom(0.2, 0.5, 1),
        }),
        (size) => expectAgreement(PAPER_DESIGN, randomStep(PAPER_DESIGN, size)),
      ),
      { seed: 1, numRuns: 20 },
    ));

  test.each([
    ['over several blocks of nodes', { windows: 1, steps: 5, nodes: 131, density: 0.05 }],
    ['with more windows than shares', { windows: 67, steps: 2, nodes: 5 }],
    ['over several slices of windows', { windows: 35, steps: 13, nodes: 19 }],
    ['without edges', { windows: 1, steps: 3, nodes: 5, density: 0 }],
    ['without readings', { windows: 1, steps: 3, nodes: 5, read: 0 }],
    ['without gaps', { windows: 1, steps: 3, nodes: 5, read: 1 }],
  ])('%s', (_, size) => expectAgreement(PAPER_DESIGN, randomStep(PAPER_DESIGN, size)));

  test.each([0, 0.5])('with labels of its own and a cycle weight of %d', (cycleWeight) => {
    const { parameters, batch } = randomStep(PAPER_DESIGN, { windows: 2, steps: 5, nodes: 9 });
    const labels = {
      values: batch.input.toReversed(),
      weights: batch.input.map((_, at) => (at % 3) / 90),
    };
    return expectAgreement(
      PAPER_DESIGN,
      { parameters, batch: { ...batch, labels } },
      KERNELS,
      cycleWeight,
    );
  });
});

test.each([{ span: 0 }, { fusion: 'none' }, { span: 0, fusion: 'none' }, { features: 48 }])(
  'the engines agree on the reduced design %o',
  (changes) => {
    const design = { ...PAPER_DESIGN, ...changes };
    return expectAgreement(design, randomStep(design, { windows: 2, steps: 5, nodes: 11 }));
  },
);

tensorflowTest('the tensorflow engine agrees with wasm at width 64', () =>
  expectAgreement(PAPER_DESIGN, randomStep(PAPER_DESIGN, { windows: 3, steps: 7, nodes: 23 }), [
    'tensorflow',
  ]),
);

test.each(VECTOR_KERNELS)('a long window, which %s runs in spans, has no seams', async (name) => {
  const { parameters, batch } = randomStep(PAPER_DESIGN, { windows: 2, steps: 301, nodes: 7 });
  const [found, wanted] = await Promise.all(
    [name, 'wasm'].map(async (each) =>
      (await engineNamed(each, PAPER_DESIGN)).forward(parameters, batch),
    ),
  );
  const differences = found.map((value, at) => Math.abs(value - wanted[at]));
  expect(quantile(differences, 0.995)).toBeLessThan(1e-5);
});

test.each([...KERNELS, 'wasm'])('passive targets change no other node on %s', async (name) => {
  const [nodes, activeNodes] = [29, 20];
  const { parameters, batch } = randomStep(PAPER_DESIGN, { windows: 1, steps: 4, nodes });
  const isActive = (_, at) => at % nodes < activeNodes;
  const silenced = (values) => values.map((value, at) => (isActive(value, at) ? value : 0));
  const heard = {
    ...batch,
    input: silenced(batch.input),
    mask: silenced(batch.mask),
    passiveTargets: nodes - activeNodes,
  };
  const alone = {
    ...batch,
    graph: subgraph(batch.graph, indices(activeNodes)),
    input: batch.input.filter(isActive),
    mask: batch.mask.filter(isActive),
  };
  const engine = await engineNamed(name, PAPER_DESIGN);
  const found = engine.forward(parameters, heard);
  expect(largestDifference(found.filter(isActive), engine.forward(parameters, alone))).toBeLessThan(
    1e-5,
  );
  const wanted = (await engineNamed('wasm', PAPER_DESIGN)).forward(parameters, heard);
  expect(largestDifference(found, wanted)).toBeLessThan(1e-5);
});

test.each([
  [fastestKernels(), 'float32'],
  [fastestKernels(), 'bfloat16'],
])('any number of threads gives the same bits on %s in %s', (engine, precision) => {
  const step = randomStep(PAPER_DESIGN, { windows: 7, steps: 17, nodes: 33 });
  const [one, ...others] = [1, 2, 3, 16].map((threads) =>
    stepOn(createKernelEngine(PAPER_DESIGN, { engine, threads, precision }), step),
  );
  for (const other of others) {
    expect(other.loss).toBe(one.loss);
    expect(largestDifference(other.gradients, one.gradients)).toBe(0);
  }
});

test.runIf(hasBfloat16(fastestKernels(), instructionSets(fastestKernels())[0]))(
  'bfloat16 rounds the gradients a little, and estimates not at all',
  () => {
    const step = randomStep(PAPER_DESIGN, { windows: 4, steps: 11, nodes: 31 });
    const engines = ['bfloat16', 'float32'].map((precision) =>
      createKernelEngine(PAPER_DESIGN, { precision }),
    );
    const error = relativeError(...engines.map((engine) => stepOn(engine, step).gradients));
    expect(error).toBeGreaterThan(1e-4);
    expect(error).toBeLessThan(0.1);
    expect(
      largestDifference(...engines.map((engine) => engine.forward(step.parameters, step.batch))),
    ).toBe(0);
  },
);

test.each(VECTOR_KERNELS)(
  '%s refuses an array of the wrong length instead of reading past it',
  (name) => {
    const { parameters, batch } = randomStep(PAPER_DESIGN, { windows: 1, steps: 2, nodes: 3 });
    const engine = createKernelEngine(PAPER_DESIGN, kernelOptions(name));
    expect(() => engine.forward(parameters.subarray(1), batch)).toThrow(/parameters must be/);
    expect(() => engine.forward(parameters, { ...batch, steps: 3 })).toThrow(/input must be/);
    expect(() => engine.forward(parameters, { ...batch, passiveTargets: 3 })).toThrow(
      /passiveTargets must be/,
    );
  },
);
