/** Nothing that was stored or given is lost or spoiled. */
import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { box } from '../planning/support.ts';
import { kits, kitsJson, kitsRefusal } from '../support/cli.ts';
import { dataFlags, readingsCsv, sitesCsv } from '../support/network-files.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { fault, filesOf, OTHER_TOWN, rowsIn, TOWN } from './support.ts';

const dayCsv = (day) => `time,A,B\n2024-01-0${day},${day},${10 * day}`;

test('appends at once all survive', async () => {
  const file = scratch();
  const into = ['--project', file('project.kits'), '--name', 'days'];
  await kitsJson('import', ...into, '--readings', file('1.csv', dayCsv(1)));
  const days = [2, 3, 4, 5];
  await Promise.all(
    days.map((day) =>
      kitsJson('import', ...into, '--append', '--readings', file(`${day}.csv`, dayCsv(day))),
    ),
  );
  const { values } = openProject(file('project.kits')).store.datasets.load('days').network;
  expect([...values]).toEqual([1, ...days].flatMap((day) => [day, 10 * day]));
});

test('a write is refused or redirected where what it read has changed', async () => {
  const { store, add, call } = openProject(scratch()('project.kits'));
  add('town', TOWN);
  const read = store.datasets.load('town');
  store.datasets.rename('town', 'renamed');
  add('town', OTHER_TOWN);
  expect(store.datasets.update(read, read)).toMatchObject({ name: 'renamed' });
  expect(store.datasets.update(read, read)).toBeNull();
  const data = { dataset: 'town', id: read.id };
  await call('planning.plan', { data, brief: { add: 1 }, name: 'P' });
  expect(await call('plans.list')).toMatchObject([{ dataset: 'renamed', outdated: null }]);
  store.datasets.remove('renamed');
  await expect(call('planning.plan', { data, brief: { add: 1 } })).rejects.toThrow(
    /has been deleted/,
  );
});

test('two trainings under one name both survive', async () => {
  const { add, call } = openProject(scratch()('project.kits'));
  const sources = [add('town', TOWN), add('other', OTHER_TOWN)];
  await Promise.all(
    sources.map((data) => call('models.train', { data, name: 'm', method: 'idw' })),
  );
  const models = await call('models.list');
  expect(models.map(({ dataset }) => dataset).sort()).toEqual(['other', 'town']);
  expect(models.every(({ finished }) => finished)).toBe(true);
});

test('append-part-of-a-step: the second day is 24', async () => {
  const project = scratch()('project.kits');
  const into = ['import', '--project', project, '--name', 'rain', '--readings'];
  await kitsJson(
    ...into,
    fault('append-part-of-a-step', 'first.csv'),
    '--step',
    '1d',
    '--combine',
    'sum',
  );
  for (const time of ['first', 'again']) {
    const found = await kitsJson(...into, fault('append-part-of-a-step', 'second.csv'), '--append');
    expect(found, time).toMatchObject({ steps: 3, min: 24, max: 24 });
  }
});

test('append-other-variable: NO2 never joins PM10', async () => {
  const into = ['import', '--project', scratch()('project.kits'), '--name', 'air', '--readings'];
  await kitsJson(...into, fault('append-other-variable', 'pm10.csv'));
  const more = [...into, fault('append-other-variable', 'no2.csv'), '--append'];
  expect(await kitsRefusal(...more, '--variable', 'NO2')).toMatch(
    /of "NO2", and the dataset's of "PM10"/,
  );
  expect(await kitsRefusal(...more)).toMatch(/no variable "PM10"/);
});

test('offset-day: a day is that of the stamps, and is 80', async () => {
  const file = scratch();
  const [readings, stations, targets] = ['r', 's', 't'].map((name) =>
    fault('offset-day', `${name}.csv`),
  );
  const files = ['--readings', readings, '--stations', stations];
  const project = ['--project', file('project.kits')];
  expect(await kitsJson('import', ...files, ...project, '--name', 'd')).toMatchObject({
    timezone: 'UTC-7',
  });
  const day = ['--from', '2023-08-21', '--to', '2023-08-21', '--mean', '--method', 'kriging'];
  for (const data of [files, ['--dataset', 'd', ...project]]) {
    await kitsJson('estimate', ...data, ...day, '--targets', targets, '--out', file('out.csv'));
    expect(Number(rowsIn(file('out.csv'))[0].estimate)).toBeCloseTo(80, 3);
  }
});

test('merge brings checkpoints, plans and studies, once, and says what it renames or leaves', async () => {
  const file = scratch();
  const [ours, theirs] = ['ours', 'theirs'].map((name) => openProject(file(`${name}.kits`)));
  for (const [{ add, call }, network] of [
    [ours, OTHER_TOWN],
    [theirs, TOWN],
  ]) {
    const data = add('town', network);
    await call('models.train', { data, name: 'm', method: 'kriging', choose: true });
    await call('planning.plan', { data, brief: { add: 2 }, name: 'P', choose: true });
  }
  const data = { dataset: 'town' };
  await theirs.call('study.change', { data, changes: { limit: 7, area: box(8, 50, 8.2, 50.1) } });

  const merge = () => ours.call('project.merge', { files: [file('theirs.kits')] });
  expect(await merge()).toMatchObject({
    datasets: 1,
    checkpoints: 1,
    plans: 1,
    studies: 1,
    warnings: [
      expect.stringMatching(/dataset "town" .* is "town 2"/),
      expect.stringMatching(/checkpoint "m" .* is "m 2"/),
    ],
  });
  const study = await ours.call('study.get', { data: { dataset: 'town 2' } });
  expect(study.limit).toBe(7);
  expect(ours.store.plans.body(study.plan)).toEqual(theirs.store.plans.body(1));
  expect(ours.store.checkpoints.body(study.model)).toEqual(
    theirs.store.checkpoints.body(theirs.store.checkpoints.list()[0].id),
  );
  expect(await ours.call('plans.list')).toMatchObject([{ outdated: null }, { outdated: null }]);

  await theirs.call('study.change', { data, changes: { limit: 8 } });
  const again = await merge();
  expect(again).toMatchObject({ datasets: 0, checkpoints: 0, plans: 0, studies: 0 });
  expect(again.warnings.at(-1)).toMatch(/keeps its study.*1 choice: limit/);
});

test('--out spares a file in a folder of inputs, and still rewrites a report there', async () => {
  const file = scratch();
  const [, readings, , stations] = filesOf(TOWN);
  copyFileSync(readings, file('march.csv'));
  const data = ['--readings', file('.'), '--stations', stations];
  expect(
    await kitsRefusal(
      'estimate',
      ...data,
      '--fill-gaps',
      '--method',
      'idw',
      '--out',
      file('march.csv'),
    ),
  ).toMatch(/march\.csv: This file is read as part of the folder given as --readings/);
  expect(readFileSync(file('march.csv'), 'utf8')).toBe(readFileSync(readings, 'utf8'));
  await kitsJson('report', ...data, '--sections', 'data', '--out', file('report.html', '<html>'));
});

test('--fill-gaps keeps a sensor without a position, and names it', async () => {
  const file = scratch();
  const network = networkOf(TOWN.sensors, 40, (step, site, at) =>
    step === 5 && at < 2 ? NaN : wave(step, site),
  );
  const data = [
    '--readings',
    file('r.csv', readingsCsv(network)),
    '--stations',
    file('s.csv', sitesCsv(network.sensors.slice(1))),
  ];
  const found = await kitsJson(
    'estimate',
    ...data,
    '--fill-gaps',
    '--method',
    'kriging',
    '--out',
    file('out.csv'),
  );
  expect(found).toMatchObject({
    filledCells: 1,
    unfilledCells: 1,
    warnings: [expect.stringMatching(/position.*s0/)],
  });
  const own = rowsIn(file('out.csv')).filter(({ id }) => id === 's0');
  expect([own.length, own[5].flag, Math.fround(own[6].value)]).toEqual([
    40,
    'no data',
    network.values[6 * 12],
  ]);
});

test('--fill-gaps fills every sensor at a step where any one reports', async () => {
  const file = scratch();
  const network = networkOf(scatteredSites(65), 80, (step, site, at) =>
    step >= 65 || step === at ? wave(step, site) : NaN,
  );
  const { code, stdout } = await kits(
    'estimate',
    ...dataFlags(file, network),
    '--fill-gaps',
    '--method',
    'kriging',
    '--out',
    file('out.csv'),
    '--json',
  );
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { filledCells: 64 * 65, unfilledCells: 0 }]);
  const [fellow, stranger] = ['s40', 's1'].map((id) =>
    rowsIn(file('out.csv')).find((row) => row.id === id),
  );
  expect(Number(fellow.value)).toBeCloseTo(network.values[0], 3);
  expect(Number(stranger.value)).toBeCloseTo(network.values[0], 3);
});
