import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { randomStream } from '../../src-main/numerics/random.ts';
import { migrate, MIGRATIONS } from '../../src-main/store/migrate.ts';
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
  const training = { preset: 'quick', threads: 1, overrides: { steps: 400 } };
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

test('killed while migrating, a project is wholly in the old format or wholly in the new', async () => {
  const [file, random] = [scratch(), randomStream(3)];
  openProject(file('old.kits')).add('data', NETWORK);
  const migration = `
    UPDATE datasets SET name = 'upgraded';
    CREATE TABLE filler AS WITH RECURSIVE counter(n) AS
      (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < 100000) SELECT n, hex(n) FROM counter;`;
  const stateOf = (database) => [
    database.pragma('user_version', { simple: true }) - MIGRATIONS.length,
    database.prepare('SELECT name FROM datasets').pluck().get(),
  ];
  for (const round of ROUNDS) {
    const project = file(`${round}.kits`);
    copyFileSync(file('old.kits'), project);
    const lines = await killed('migration', project, { migration }, 60 * random());
    const [upgrades, name] = inspected(project, stateOf);
    expect([upgrades, name]).toEqual(
      upgrades || lines.includes('migrated') ? [1, 'upgraded'] : [0, 'data'],
    );
    if (!upgrades)
      expect(openProject(project).store.datasets.load('data').network).toEqual(NETWORK);
    inspected(project, (database) => migrate(database, [...MIGRATIONS, migration]));
    expect(inspected(project, stateOf)).toEqual([1, 'upgraded']);
  }
});
