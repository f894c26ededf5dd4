import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { kitsJson, kitsRefusal, LAUNCHER } from '../support/cli.ts';
import { outputOf, testWith } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const SWEEP = `{
  // Comments are allowed.
  "methods": ["mean", "idw"], "missingRatios": [0.25, 0.5], "seeds": [0, 1],
  "patterns": ["random", "region"],
}`;

const scoresOf = ({ runs }) =>
  runs.map(({ method, seed, trial, mae }) => [method, seed, trial, mae]);

testWith('parallel')('shards run by GNU parallel merge into the whole sweep', async () => {
  const file = scratch();
  const sweep = ['sweep', file('sweep.json', SWEEP), '--example'];
  const shard = [
    process.execPath,
    LAUNCHER,
    ...sweep,
    '--shard',
    '{}/3',
    '--project',
    file('{}.kits'),
  ];
  outputOf('parallel', '--will-cite', '--quote', ...shard, ':::', '1', '2', '3');

  const merge = [
    'merge',
    ...[1, 2, 3].map((index) => file(`${index}.kits`)),
    '--project',
    file('all.kits'),
  ];
  expect(await kitsJson(...merge)).toMatchObject({ added: 16, alreadyThere: 0 });
  expect(await kitsJson(...merge)).toMatchObject({ added: 0, alreadyThere: 16 });

  const merged = await kitsJson(...sweep, '--project', file('all.kits'));
  expect(Math.max(...merged.runs.map(({ id }) => id))).toBe(16);
  expect(scoresOf(merged)).toEqual(scoresOf(await kitsJson(...sweep)));
});

test('a sweep gives the mean and deviation over seeds, and a chart', async () => {
  const file = scratch();
  const { runs, summary } = await kitsJson(
    'sweep',
    file('sweep.json', SWEEP),
    '--example',
    '--chart',
    file('chart.svg'),
  );
  const [first, second] = [runs[0].mae, runs[2].mae];
  expect(summary).toHaveLength(8);
  expect(summary[0].mae).toEqual({
    mean: expect.closeTo((first + second) / 2, 9),
    deviation: expect.closeTo(Math.abs(first - second) / Math.SQRT2, 9),
  });
  expect(readFileSync(file('chart.svg'), 'utf8')).toMatch(/^<svg.*Inverse distance, region/s);
});

test.each([
  ['{\n"seeds": [1 2]\n}', /line 2: This is not valid JSON/],
  ['{\n"seeds": [1],\n"missingRatios": [0.5, 7]\n}', /line 3: "missingRatios" cannot be 7/],
  ['{"method": ["mean"]}', /Unrecognized key: "method"/],
])('a faulty sweep file is refused with its line', async (text, message) => {
  expect(await kitsRefusal('sweep', scratch()('sweep.json', text), '--example')).toMatch(message);
});
