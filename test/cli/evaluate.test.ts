import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import golden from '../fixtures/hidden-sensors.json' with { type: 'json' };
import { kits, kitsJson, kitsRefusal } from '../support/cli.ts';
import { dataFlags, readingsCsv } from '../support/network-files.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';
import { scratch } from '../support/scratch.ts';

const NETWORK = networkOf(scatteredSites(36), 120);
const BRIEFLY = ['--preset', 'quick', '--steps', '5', '--threads', '1'];

test('evaluate prints the fields of its contract, and stores its runs in a project', async () => {
  const file = scratch();
  const project = ['--project', file('project.kits')];
  const { runs } = await kitsJson(
    'evaluate',
    ...dataFlags(file, NETWORK),
    ...project,
    '--methods',
    'kits,knn',
    '--seeds',
    '0,1',
    ...BRIEFLY,
  );
  expect(runs.map(({ method, seed }) => `${method} ${seed}`)).toEqual([
    'kits 0',
    'knn 0',
    'kits 1',
    'knn 1',
  ]);
  expect(runs[2].hidden).toEqual(golden[36][1].map((sensor) => `s${sensor}`));
  expect(runs[2].engine).toMatch(/^(native|wasm|tensorflow)$/);
  for (const field of ['mae', 'mape', 'mre', 'rmse', 'r2', 'coverage90', 'seconds']) {
    expect(
      runs.map((run) => Number.isFinite(run[field])),
      field,
    ).not.toContain(false);
  }
  expect((await kitsJson('list', 'runs', ...project)).runs).toMatchObject(runs);
  await kitsJson('delete', 'run', '1-3', ...project);
  expect((await kitsJson('list', ...project)).runs).toMatchObject([runs[3]]);
});

test('the table labels the paper protocol', async () => {
  const { stdout } = await kits(
    'evaluate',
    '--example',
    '--methods',
    'mean',
    '--protocol',
    'paper',
  );
  expect(stdout).toMatch(/^Method +Seeds +MAE.*\nmean +1 +\d.*Paper protocol/s);
});

test('bad input gets one message and exit code 2, and leaves the project as it was', async () => {
  const file = scratch();
  const [data, project] = [dataFlags(file, NETWORK), file('project.kits')];
  const spoilt = file('spoilt.csv', readingsCsv(NETWORK).replace(/(T05:00:00Z,)[^,]+/, '$112abc'));
  const refuse = (...words) =>
    kitsRefusal('evaluate', '--methods', 'mean', '--project', project, ...words);
  expect(await refuse(...data, '--hidden', 's1,nobody')).toMatch(/--hidden names "nobody"/);
  expect(existsSync(project)).toBe(false);

  await kitsJson('evaluate', '--example', '--methods', 'mean', '--project', project);
  const before = readFileSync(project);
  expect(await refuse('--readings', file('absent.csv'))).toMatch(
    /absent\.csv: There is no such file/,
  );
  expect(await refuse('--readings', spoilt, ...data.slice(2))).toMatch(
    /spoilt\.csv, line 7: .*12abc/,
  );
  expect(await refuse(...data, '--missing-ratio', '1.5')).toMatch(/--missing-ratio cannot be 1.5/);
  expect(await refuse(...data, '--missing-ratio', '0.999')).toMatch(/3 are needed/);
  expect(await refuse(...data, '--methods', 'magic')).toMatch(/--methods cannot be "magic"/);
  expect(await refuse('--dataset', 'other')).toMatch(/no dataset named "other".*"Simulated city"/);
  expect(readFileSync(project).equals(before)).toBe(true);
});

test('a checkpoint moves to another project and is scored on another network', async () => {
  const file = scratch();
  const [here, there] = ['here.kits', 'there.kits'].map((name) => ['--project', file(name)]);
  const train = ['train', '--example', '--name', 'city', '--method', 'kits', ...here, ...BRIEFLY];
  await kitsJson(...train);
  expect(await kitsRefusal(...train, '--seed', '2')).toMatch(/--replace/);
  await kitsJson('checkpoint', 'export', 'city', '--out', file('city.json'), ...here);
  await kitsJson('checkpoint', 'import', file('city.json'), ...there);

  const transfer = ['evaluate', ...dataFlags(file, NETWORK), '--model', 'city'];
  const [original, moved] = [
    await kitsJson(...transfer, ...here),
    await kitsJson(...transfer, ...there),
  ];
  expect(moved.runs).toMatchObject([{ method: 'kits', model: 'city', mae: original.runs[0].mae }]);

  const damaged = file(
    'damaged.json',
    readFileSync(file('city.json'), 'utf8').replace('"seed":1', '"seed":2'),
  );
  expect(await kitsRefusal('checkpoint', 'import', damaged, ...there)).toMatch(/damaged/);
});

test('the graph gap shows that increment training comes nearer the inference graph', async () => {
  const { degrees } = await kitsJson('graph-gap', '--example');
  const mean = Object.fromEntries(degrees.map((row) => [row.graph, row.mean]));
  expect(Math.abs(mean.increment - mean.inference)).toBeLessThan(
    Math.abs(mean.decrement - mean.inference),
  );
});
