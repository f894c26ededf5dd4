import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { randomStream } from '../../src-main/numerics/random.ts';
import { MIGRATIONS } from '../../src-main/store/migrate.ts';
import { toWire } from '../../src-shared/api/wire.ts';
import { dataFlags } from '../support/network-files.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';

const ROUNDS = [...Array(18).keys()];
const NETWORK = networkOf(scatteredSites(20), 500);

/** Kills the victim some time after its first line, and gives the lines that it printed. */
async function killed(work, project, order, delayMs) {
  const words = [path.join(import.meta.dirname, 'victim.ts'), work, project, JSON.stringify(order)];
  const victim = spawn(process.execPath, words, { stdio: ['ignore', 'pipe', 'inherit'] });
  let printed = '';
  victim.stdout.on('data', (text) => (printed += text));
  victim.stdout.once('data', () => setTimeout(() => victim.kill('SIGKILL'), delayMs));
  expect(await once(victim, 'close')).toEqual([null, 'SIGKILL']);
  return printed.trim().split('\n');
}

function inspected(project, look = () => undefined) {
  const database = new Sqlite(project);
  try {
    expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
    return look(database);
  } finally {
    database.close();
  }
}

test('killed while importing, a project holds every dataset reported as saved, and no partial one', async () => {
  const [file, random] = [scratch(), randomStream(1)];
  const [, readings, , stations] = dataFlags(file, NETWORK);
  const request = { data: { files: { readings: [readings], stations } } };
  const reported = [];
  for (const round of ROUNDS) {
    reported.push(
      ...(await killed('import', file('project.kits'), { round, request }, 80 * random())),
    );
    const { datasets } = openProject(file('project.kits')).store;
    const names = datasets.list().map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(reported));
    expect(datasets.load(names.at(-1)).network.values).toEqual(NETWORK.values);
    inspected(file('project.kits'));
  }
});

test('killed again and again, training resumes to the result of an unbroken run', async () => {
  const [file, random] = [scratch(), randomStream(2)];
  const [broken, unbroken] = ['broken.kits', 'unbroken.kits'].map((name) =>
    openProject(file(name)),
  );
  const [data] = [broken, unbroken].map(({ add }) => add('data', NETWORK));
  const training = {
    preset: 'quick',
    threads: 1,
    overrides: { steps: 400, batch: 2, window: 6, features: 16 },
  };
  const request = { data, name: 'model', method: 'kits', resume: true, training };
  const firstSteps = [];
  for (const round of ROUNDS) {
    const order = { request, lastStep: 20 * (round + 1) };
    firstSteps.push(
      Number((await killed('training', file('broken.kits'), order, 150 * random()))[0]),
    );
    expect(await broken.call('models.list')).toMatchObject([{ name: 'model', finished: false }]);
    inspected(file('broken.kits'));
  }
  expect(firstSteps.at(-1)).toBeGreaterThan(firstSteps[0]);
  const trained = async ({ call, store }) =>
    store.checkpoints.body((await call('models.train', request)).id);
  expect(await trained(broken)).toEqual(await trained(unbroken));
});

test('killed while migrating, a project is wholly in format 1 or wholly in the newest', async () => {
  const [file, random] = [scratch(), randomStream(3)];
  // The real migrations take an instant, so ballast in their transaction gives the kills a target.
  const ballast = `
    CREATE TABLE ballast AS WITH RECURSIVE counter(n) AS
      (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < 100000) SELECT n, hex(n) FROM counter;`;
  const stateOf = (database) => [
    database.pragma('user_version', { simple: true }),
    database.prepare("SELECT count(*) FROM sqlite_schema WHERE name = 'studies'").pluck().get(),
  ];
  const copyOfFormat1 = (name) => {
    copyFileSync(path.join(import.meta.dirname, '../fixtures/projects/format-1.kits'), file(name));
    return file(name);
  };
  const contentOf = (project) => {
    const { datasets, runs, checkpoints, plans } = openProject(project).store;
    const results = [runs, checkpoints, plans].map((table) =>
      table.list().map(({ id }) => table.body(id)),
    );
    return toWire([datasets.load('Simulated town').network.values, results]);
  };
  const unbroken = contentOf(copyOfFormat1('unbroken.kits'));
  const formats = [];
  for (const round of ROUNDS) {
    const project = copyOfFormat1(`${round}.kits`);
    const lines = await killed('migration', project, { ballast }, 60 * random());
    const [format, studies] = inspected(project, stateOf);
    formats.push(format);
    expect([format, studies]).toEqual(
      studies || lines.includes('migrated') ? [MIGRATIONS.length, 1] : [1, 0],
    );
    expect(contentOf(project) === unbroken).toBe(true);
  }
  expect(formats).toContain(1);
});
