import { expect, test } from 'vitest';
import { overridesSchema } from '../../src-shared/domain/training.ts';
import { flagOf } from '../../src-shared/api/validation.ts';
import { toWire } from '../../src-shared/api/wire.ts';
import { fastestKernels } from '../../src-main/engines/kernels/kernel-engine.ts';
import { kitsRecipe, kitsSettings } from '../../src-main/methods/neural/kits/presets.ts';
import { kits } from '../support/cli.ts';
import { estimatesOf, fitSmall, smallProblem, TARGETS } from './support.ts';

test("M-0 to M-5 have the modules of the paper's table", () => {
  const modulesOf = (ablation) => {
    const problem = smallProblem({ ablation });
    const { cycleWeight, span, fusion } = kitsSettings(problem.settings);
    const flags = [
      kitsRecipe(problem).strategy === 'increment',
      cycleWeight,
      span,
      fusion !== 'none',
    ];
    return flags.map(Number).join('');
  };
  const table = overridesSchema.shape.ablation.unwrap().options.map(modulesOf);
  expect(table).toEqual(['0000', '1000', '1100', '1010', '1001', '1111']);
});

const CHANGES = [
  [
    fastestKernels(),
    [
      {},
      ...['decrement', 'single', 'transductive'].map((strategy) => ({ strategy })),
      ...['m-0', 'm-1', 'm-2', 'm-3', 'm-4', 'm-5'].map((ablation) => ({ ablation })),
      { ablation: 'm-2', cycleWeight: 0.25 },
      { insertion: 'random' },
      { linkChance: 0 },
      { linkChance: 1 },
      { withheld: 0.2 },
      { neighbours: 0 },
      { batch: 3 },
      { window: 5 },
    ],
  ],
  [
    'wasm',
    [
      { span: 2 },
      { selfLinks: 'temporal' },
      { selfLinks: 'self-loop' },
      { fusion: 'similar' },
      { fusion: 'dissimilar' },
      { partners: 2 },
      { partners: 0 },
      { features: 10 },
    ],
  ],
];

test('every setting trains a model of its own, on TF.js where the kernels lack it', async () => {
  const seen = new Set();
  for (const [engine, changes] of CHANGES) {
    for (const change of changes) {
      const model = await fitSmall({ steps: 3, validations: 1, ...change }, { targets: TARGETS });
      const estimates = estimatesOf(model, undefined, TARGETS.slice(0, 3));
      const found = {
        engine: model.engine,
        isFinite: estimates.every(Number.isFinite),
        isNew: !seen.has(toWire(estimates)),
      };
      expect(found, JSON.stringify(change)).toEqual({ engine, isFinite: true, isNew: true });
      seen.add(toWire(estimates));
    }
  }
});

test.each(['evaluate', 'train'])('kits %s has one flag for each setting', async (command) => {
  const flags = (await kits(command, '--help')).stdout.match(/(?<=^ {2})--[\w-]+/gm);
  for (const field of Object.keys(overridesSchema.shape)) {
    expect(
      flags.filter((flag) => flag === flagOf(field)),
      field,
    ).toHaveLength(1);
  }
});
