/** A column that is looked for is used, or the ones that were passed over are named. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { kitsJson, kitsRefusal } from '../support/cli.ts';
import { scratch } from '../support/scratch.ts';
import { fault, rowsIn } from './support.ts';

const dataOf = (folder) => [
  '--readings',
  fault(folder, 'r.csv'),
  '--stations',
  fault(folder, 's.csv'),
];
const PLAN = ['plan', ...dataOf('cost-heading')];

function headed(folder, name, heading) {
  const text = readFileSync(fault(folder, name), 'utf8');
  return scratch()(name, text.replace(/[^,]*\n/, `${heading}\n`));
}

test('target-capacity: each target has its own, or a warning names the column', async () => {
  const out = scratch()('out.csv');
  const estimate = (targets) =>
    kitsJson(
      'estimate',
      ...dataOf('target-capacity'),
      '--capacity',
      'capacity_mw',
      '--method',
      'kriging',
      '--mean',
      '--targets',
      targets,
      '--out',
      out,
    );
  expect((await estimate(fault('target-capacity', 't.csv'))).warnings.join()).not.toMatch(
    /capacity/,
  );
  expect(rowsIn(out).map(({ estimate }) => Number(estimate))).toEqual([
    expect.closeTo(0.5, 1),
    expect.closeTo(250, -1),
  ]);
  const { warnings } = await estimate(headed('target-capacity', 't.csv', 'size'));
  expect(warnings[0]).toMatch(/median capacity .* small and large.*Not used: "size"/);
});

test('cost-heading: the budget holds', async () => {
  const budget = ['--budget', '3000', '--candidates'];
  const { sites, notes } = await kitsJson(...PLAN, ...budget, fault('cost-heading', 'cand.csv'));
  expect(sites.map(({ id, cost }) => [id, cost]).sort()).toEqual([
    ['A', 1200],
    ['B', 950],
  ]);
  expect(notes).toContain('The costs of the candidates are taken from "Cost (EUR)".');
  const unclear = headed('cost-heading', 'cand.csv', 'EUR');
  expect(await kitsRefusal(...PLAN, ...budget, unclear)).toMatch(/whether "EUR" holds them/);
  const counted = await kitsJson(...PLAN, '--budget', '2', '--candidates', unclear);
  expect(counted.notes.join()).toMatch(/No costs were found.*Not used: "EUR"/);
});

test('cost-heading: the population counts', async () => {
  const plan = (weights) => kitsJson(...PLAN, '--add', '1', '--weights', weights);
  const [guessed, plain, unclear] = await Promise.all(
    ['Population 2021', 'weight', 'Pupils'].map((heading) =>
      plan(headed('cost-heading', 'weights.csv', heading)),
    ),
  );
  expect(guessed.sites).toEqual(plain.sites);
  expect(guessed.before).not.toEqual(unclear.before);
  expect(unclear.notes.join()).toMatch(/No weights were found.*Not used: "Pupils"/);
});

test.each([
  ['Installation', ['€1200', '€950', '€2400']],
  ['Cost centre', [10, 20, 30]],
  ['Price zone', [0, 1, 2]],
  ['Weight limit (t)', [3, 40, 7]],
])('a column "%s" is no guess for a cost or a weight', async (heading, cells) => {
  const rows = ['A,48.5,-2.65', 'B,48.77,-3.03', 'C,48.29,-2.9'].map(
    (row, at) => `${row},${cells[at]}`,
  );
  const candidates = [
    '--candidates',
    scratch()('sites.csv', [`id,lat,lon,${heading}`, ...rows].join('\n')),
  ];
  expect(await kitsRefusal(...PLAN, ...candidates, '--budget', '3000')).toContain(`"${heading}"`);
  expect((await kitsJson(...PLAN, ...candidates, '--add', '2')).notes.join()).not.toMatch(
    /taken from/,
  );
});
