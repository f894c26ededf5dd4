import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { kits, kitsJson, kitsRefusal } from '../support/cli.ts';
import { scratch } from '../support/scratch.ts';

const MARCH = 'time,a,b\n2024-03-31 22:00,1,2\n2024-03-31 23:00,0,9\n';

test('inspect gives the fields of the contract, and warns that there are no positions', async () => {
  const found = await kitsJson(
    'inspect',
    '--readings',
    scratch()('march.csv', MARCH),
    '--missing',
    '-1',
    '0',
    '--timezone',
    'Europe/Madrid',
  );
  expect(found).toMatchObject({
    sensors: 2,
    steps: 2,
    start: '2024-03-31T20:00:00Z',
    end: '2024-03-31T21:00:00Z',
    stepSeconds: 3600,
    missingShare: 0.25,
    min: 1,
    max: 9,
    mean: 4,
    warnings: [expect.stringContaining('No sensor has a position')],
  });
});

test('inspect names the flag that corrects each guess', async () => {
  const { stdout } = await kits('inspect', '--readings', scratch()('march.csv', MARCH));
  expect(stdout).toMatch(/--step +The step is 1 hour/);
});

test("import stores a dataset, and next month's file is one step", async () => {
  const file = scratch();
  const project = ['--project', file('p.kits')];
  await kitsJson(
    'import',
    '--name',
    'town',
    '--readings',
    file('march.csv', MARCH),
    '--missing',
    '0',
    ...project,
  );
  await kitsJson(
    'import',
    '--name',
    'town',
    '--append',
    '--readings',
    file('april.csv', 'time,b,a\n2024-04-01 00:00,0,8\n'),
    ...project,
  );
  expect(await kitsJson('inspect', '--dataset', 'town', ...project)).toMatchObject({
    steps: 3,
    mean: 5,
  });
  expect(
    await kitsRefusal('import', '--name', 'town', '--readings', file('march.csv'), ...project),
  ).toMatch(/Another dataset is named/);
  expect(await kitsRefusal('inspect', '--dataset', 'town', '--step', '1d', ...project)).toMatch(
    /--step is for reading files/,
  );
});

test('a malformed number gets one message, and no project is made', async () => {
  const file = scratch();
  const message = await kitsRefusal(
    'import',
    '--name',
    'town',
    '--readings',
    file('bad.csv', MARCH.replace('9', '9x')),
    '--project',
    file('p.kits'),
  );
  expect(message.trim().split('\n')).toEqual([
    expect.stringMatching(/bad\.csv, line 3: "9x" in column "b" is not a number/),
  ]);
  expect(existsSync(file('p.kits'))).toBe(false);
});
