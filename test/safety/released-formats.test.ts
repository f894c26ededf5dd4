import { copyFileSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../src-main/store/migrate.ts';
import { fault, TOWN } from '../study/support.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';

/** Each project was written by the version that released its format, beside what it then answered. */
const FORMATS = MIGRATIONS.map((_, at) => at + 1);
const fixture = (name) => new URL(`../fixtures/projects/${name}`, import.meta.url);

test.each(FORMATS)('a project of format %i opens whole', async (format) => {
  const project = scratch()('project.kits');
  copyFileSync(fixture(`format-${format}.kits`), project);
  const then = JSON.parse(readFileSync(fixture(`format-${format}.json`), 'utf8'));
  const { call } = openProject(project);

  for (const { route, request, answer } of then.answers)
    expect(await call(route, request), route).toMatchObject(answer);
  for (const { id, hidden } of await call('runs.list')) {
    expect((await call('runs.detail', { id })).sensors.map((sensor) => sensor.id)).toEqual(hidden);
  }
  for (const { request, estimate } of then.series) {
    const now = await call('estimation.series', request);
    expect([...now.estimate], request.model).toEqual(
      estimate.map((value) => expect.closeTo(value, 1)),
    );
  }
});

/** Format 1's own import of offset-day, with a run and a model, and of append-part-of-a-step. */
function importsOfFormat1() {
  const project = scratch()('project.kits');
  copyFileSync(fixture('format-1-imports.kits'), project);
  return { project, ...openProject(project) };
}

const OFFSETS = {
  files: { readings: [fault('offset-day', 'r.csv')], stations: fault('offset-day', 's.csv') },
};

test('the same files still find the runs and the model that format 1 stored', async () => {
  const { call } = importsOfFormat1();
  const sweep = { methods: ['idw'], seeds: [3], missingRatios: [0.25], patterns: ['region'] };
  expect((await call('evaluation.sweep', { data: OFFSETS, sweep })).runs).toMatchObject([
    { id: 1 },
  ]);
  await call('data.import', { data: OFFSETS, name: 'offsets' });
  expect(await call('datasets.list')).toMatchObject([{ timezone: 'UTC-7' }, { name: 'rain' }]);
  expect(await call('runs.list')).toMatchObject([{ id: 1, outdated: null }]);
  expect(await call('models.list')).toMatchObject([{ name: 'old', outdated: null }]);
});

test("format 1's checkpoint file is read, and is in-sample on its own data", async () => {
  const { call } = openProject(scratch()('project.kits'));
  await call('models.import', { file: fileURLToPath(fixture('format-1.kitsmodel')) });
  const { runs } = await call('evaluation.run', { data: OFFSETS, model: 'old', hidden: ['S1'] });
  expect(runs).toMatchObject([{ protocol: 'in-sample', mae: 0 }]);
});

test("a plan of format 1 whose sensors are not on record is still told from another network's", async () => {
  const project = scratch()('project.kits');
  copyFileSync(fixture('format-1.kits'), project);
  const { call, store } = openProject(project);
  store.datasets.save(
    'Simulated town',
    { network: TOWN, settings: null, report: null },
    { replace: true },
  );
  new Sqlite(project)
    .exec('DELETE FROM learned_sensors WHERE data_checksum NOT IN (SELECT checksum FROM datasets)')
    .close();
  expect(await call('plans.open', { id: 1 })).toMatchObject({ outdated: 'other data' });
});

test('a step that format 1 stored in part is not halved by an append', async () => {
  const files = { readings: [fault('append-part-of-a-step', 'second.csv')] };
  await expect(importsOfFormat1().call('data.append', { name: 'rain', files })).rejects.toThrow(
    /only part of the step at 2024-01-02/,
  );
});

test('a project of format 1 is merged from without being changed', async () => {
  const { project } = importsOfFormat1();
  const { call } = openProject(scratch()('all.kits'));
  expect(await call('project.merge', { files: [project] })).toMatchObject({
    datasets: 2,
    added: 1,
    checkpoints: 1,
  });
  expect(readFileSync(project).equals(readFileSync(fixture('format-1-imports.kits')))).toBe(true);
});
