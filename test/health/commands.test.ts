import { readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { mean } from '../../src-main/numerics/statistics.ts';
import { simulatedCity } from '../../src-main/network/simulated-city.ts';
import { withFault } from '../../bench/faulty-sensors.ts';
import { faultyCity, RESCALED, SILENT, STUCK, TWINS } from '../report/faulty-city.ts';
import { fault, rowsIn } from '../study/support.ts';
import { kits, kitsJson, kitsRefusal } from '../support/cli.ts';
import { dataFlags } from '../support/network-files.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';

const filesOf = (folder) => [
  '--readings',
  fault(folder, 'r.csv'),
  '--stations',
  fault(folder, 's.csv'),
];

async function estimated(folder, ...flags) {
  const out = scratch()('estimates.csv');
  const { warnings } = await kitsJson('estimate', ...filesOf(folder), ...flags, '--out', out);
  return { warnings: warnings.join('\n'), rows: rowsIn(out) };
}

describe('files that gave a wrong answer in silence', () => {
  test('colocated-intervals: 90% intervals hold about 90%, and evaluate says that twins flatter', async () => {
    const folder = 'colocated-intervals';
    const { rows } = await estimated(folder, '--targets', fault(folder, 't.csv'));
    const [truth, times] = [
      rowsIn(fault(folder, 'truth.csv')),
      [...new Set(rows.map(({ time }) => time))],
    ];
    const held = rows.map(({ id, time, lower, upper }) => {
      const value = Number(truth[times.indexOf(time)][id]);
      return Number(Number(lower) <= value && value <= Number(upper));
    });
    expect(Math.abs(mean(held) - 0.9)).toBeLessThan(0.04);

    const evaluated = (...flags) =>
      kitsJson('evaluate', ...filesOf(folder), '--methods', 'kriging', ...flags);
    const [split, folds] = await Promise.all([evaluated(), evaluated('--folds', '5')]);
    expect(split.warnings).toEqual([expect.stringMatching(/^Twins flatter/)]);
    expect(folds.warnings).toEqual([]);
    expect(folds.runs[0].mae).toBeGreaterThan(1.3 * split.runs[0].mae);
  });

  test('dead-sensor: a warning names S5, and the mean is 123.3 without it', async () => {
    const flags = ['--targets', fault('dead-sensor', 't.csv'), '--mean'];
    expect((await estimated('dead-sensor', ...flags)).warnings).toContain('S5 (dead)');
    const { rows, warnings } = await estimated('dead-sensor', ...flags, '--drop-sensors', 'S5');
    expect([Number(rows[0].estimate), warnings]).toEqual([expect.closeTo(123.3, 0), '']);
  });

  test('lost-hot-spot: S6 is kept, the map says that it hides it, and its cell is over the limit', async () => {
    const { rows, warnings } = await estimated('lost-hot-spot', '--grid', '100', '--limit', '40');
    expect(warnings).toMatch(/does not show S6, which reads 55\.3 .* over the limit of 40/);
    expect(
      rows.filter(({ exceedance }) => exceedance === '1').map(({ lat, lon }) => [+lat, +lon]),
    ).toEqual([[expect.closeTo(-33.69188, 3), expect.closeTo(150.609691, 3)]]);
    expect((await kitsJson('check', ...filesOf('lost-hot-spot'))).suspects).toMatchObject([
      { id: 'S6', kind: 'different', leftOut: false },
    ]);
  });
});

test('check lists the suspects, and each flag decides which are left out', async () => {
  const data = dataFlags(scratch(), faultyCity());
  const leftOut = async (...flags) =>
    (await kitsJson('check', ...data, ...flags)).suspects.map((each) => [each.id, each.leftOut]);
  expect(await kitsJson('check', ...data)).toMatchObject({
    suspects: [
      { id: STUCK, kind: 'stuck', from: '2025-01-10T00:00:00Z', to: '2025-01-13T23:00:00Z' },
      { id: RESCALED, kind: 'unit', readings: 48 },
    ],
    leftOutReadings: 144,
    silent: [{ id: SILENT }],
    twins: [TWINS],
  });
  expect(await leftOut('--keep-suspects')).toEqual([
    [STUCK, false],
    [RESCALED, false],
  ]);
  expect(await leftOut('--restore', `${STUCK}@2025-01-11,${RESCALED}@2025-01-11`)).toEqual([
    [STUCK, false],
    [RESCALED, true],
  ]);
  expect(await leftOut('--drop-sensors', STUCK)).toEqual([[RESCALED, true]]);
  expect((await kits('check', ...data)).stdout).toContain('144 suspect readings are left out');
  expect(await kitsRefusal('check', ...data, '--drop-sensors', 'S99')).toContain('the id "S99"');
});

test('filled gaps replace what is left out, and say so', async () => {
  const file = scratch();
  const flags = [
    'estimate',
    ...dataFlags(file, faultyCity()),
    '--fill-gaps',
    '--method',
    'kriging',
  ];
  const { warnings } = await kitsJson(...flags, '--out', file('filled.csv'));
  const replaced = rowsIn(file('filled.csv')).filter(({ flag }) => flag === 'replaced');
  expect(warnings[0]).toMatch(/^144 suspect readings are left out/);
  expect(replaced).toHaveLength(144);
  expect(Math.max(...replaced.map(({ value }) => Number(value)))).toBeLessThan(90);
});

test('a stored choice outdates results until it is undone, and changes no reading', async () => {
  const project = scratch()('project.kits');
  const { call, add, store } = openProject(project);
  const [city, name] = [faultyCity(), 'city'];
  const data = add(name, city);
  await call('models.train', { data, name: 'model', method: 'idw' });
  const misfit = async () => (await call('models.list', { data }))[0].outdated;

  const stored = ['check', '--dataset', name, '--project', project];
  await kitsJson(...stored, '--restore', STUCK, '--drop-sensors', SILENT, '--save');
  expect(await kitsJson(...stored)).toMatchObject({ leftOutReadings: 48, silent: [] });
  expect(await kitsJson(...stored, '--restore', 'none')).toMatchObject({ leftOutReadings: 144 });
  expect(await misfit()).toBe('earlier data');
  expect(store.datasets.load(name).network.values).toEqual(city.values);

  await call('health.screen', { name, screening: { restore: [], dropSensors: [] } });
  expect(await misfit()).toBeNull();
});

test("a large dataset's findings are kept, and made anew for other readings", async () => {
  const project = scratch()('project.kits');
  const { call, add, store } = openProject(project);
  const city = simulatedCity({ sensors: 30, steps: 10_000, gapShare: 0, seed: 2 });
  const data = add(
    'city',
    withFault(city, 3, [0.5, 0.6], () => 400),
  );
  const stuck = async () =>
    (await call('health.check', { data })).suspects.filter(({ kind }) => kind === 'stuck');
  const first = await stuck();
  expect(first).toMatchObject([{ id: 'S04', readings: 1000 }]);

  const before = readFileSync(project);
  const { stdout, stderr } = await kits(
    'check',
    '--dataset',
    'city',
    '--project',
    project,
    '--json',
  );
  expect(JSON.parse(stdout).suspects).toEqual(expect.arrayContaining(first));
  expect(stderr).not.toContain('Checking the sensors');
  expect(readFileSync(project).equals(before)).toBe(true);

  store.datasets.save('city', { network: city, settings: null, report: null }, { replace: true });
  expect(await stuck()).toEqual([]);
});

test('what an earlier format made from readings that are now left out is outdated', async () => {
  const project = scratch()('project.kits');
  const earlier = openProject(project);
  const data = earlier.add('city', faultyCity());
  await earlier.call('models.train', { data, name: 'old', method: 'idw' });
  earlier.store.close();
  const database = new Sqlite(project);
  database.pragma('user_version = 4');
  database.close();

  const { call } = openProject(project);
  await call('models.train', { data, name: 'new', method: 'idw' });
  expect(await call('models.list', { data })).toMatchObject([
    { name: 'old', outdated: 'earlier data' },
    { name: 'new', outdated: null },
  ]);
});

test('a retirement counts only the live, and passes over a site that its station has left', async () => {
  const data = dataFlags(scratch(), faultyCity());
  const { curve, sites } = await kitsJson('plan', ...data, '--retire', '2');
  expect([sites[0].id, curve.map(({ sensors }) => sensors)]).toEqual([SILENT, [19, 19, 18]]);
  const city = faultyCity();
  city.sensors[0].id = `${SILENT} (from 2025-01-18)`;
  const moved = await kitsJson('plan', ...dataFlags(scratch(), city), '--retire', '1');
  expect(moved.sites[0].id).not.toBe(SILENT);
});
