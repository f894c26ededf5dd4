import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { randomInteger, randomStream } from '../../src-main/numerics/random.ts';
import { kitsRefusal, LAUNCHER } from '../support/cli.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { testNeeding } from '../support/shared-data.ts';

const unixTest = testNeeding(process.platform !== 'win32', 'a Unix shell');
const NETWORK = networkOf(scatteredSites(10), 200);

function savedProject() {
  const file = scratch();
  const { add, store } = openProject(file('project.kits'));
  add('saved', NETWORK);
  store.close();
  return { file, project: file('project.kits'), bytes: readFileSync(file('project.kits')) };
}

/** The command line, where no file can grow past 100 blocks, of 512 bytes in most shells. */
const kitsOnFullDisk = (...words) =>
  spawnSync('sh', ['-c', 'ulimit -f 100; exec "$@"', '-', process.execPath, LAUNCHER, ...words], {
    encoding: 'utf8',
  });

unixTest('a full disk is reported, and the project keeps what it had', () => {
  const { project } = savedProject();
  const { status, stderr } = kitsOnFullDisk(
    'evaluate',
    '--example',
    '--methods',
    'mean',
    '--project',
    project,
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/project\.kits: The disk .* intact/)]);
  const { datasets, runs } = openProject(project).store;
  expect([datasets.list().length, runs.list(), datasets.load('saved').network]).toEqual([
    1,
    [],
    NETWORK,
  ]);
});

unixTest('a full disk leaves an earlier export as it was, with nothing beside it', () => {
  const file = scratch();
  const out = file('map.csv', 'earlier');
  const { status, stderr } = kitsOnFullDisk(
    'estimate',
    '--example',
    '--method',
    'mean',
    '--grid',
    '200',
    '--at',
    '2025-01-07T10:00',
    '--out',
    out,
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/map\.csv: The disk is full/)]);
  expect([readFileSync(out, 'utf8'), readdirSync(file('.'))]).toEqual(['earlier', ['map.csv']]);
});

function expectOnlyReadable({ file, project, bytes }, name, sensors) {
  chmodSync(project, 0o666);
  chmodSync(file('.'), 0o555);
  onTestFinished(() => chmodSync(file('.'), 0o755));
  // Root may write anywhere, so it becomes nobody once the code has loaded.
  const script = `
    import Sqlite from 'better-sqlite3';
    import { openStore } from '${new URL('../../src-main/store/store.ts', import.meta.url)}';
    new Sqlite(':memory:');
    if (process.getuid() === 0) process.setuid(65534);
    const { datasets } = openStore(process.argv[1]);
    console.log(datasets.load('${name}').network.sensors.length);
    datasets.rename('${name}', 'other');`;
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--no-warnings', '--input-type=module', '-e', script, project],
    { encoding: 'utf8' },
  );
  expect([stdout, stderr]).toEqual([
    expect.stringContaining(String(sensors)),
    expect.stringMatching(/InputError: .*may write to/),
  ]);
  expect(readFileSync(project).equals(bytes)).toBe(true);
}

unixTest('a project in a read-only folder can be read, and says why it cannot be changed', () => {
  expectOnlyReadable(savedProject(), 'saved', 10);
});

unixTest('so can one of format 1, which cannot be upgraded there', () => {
  const [file, bytes] = [
    scratch(),
    readFileSync(new URL('../fixtures/projects/format-1.kits', import.meta.url)),
  ];
  expectOnlyReadable({ file, bytes, project: file('old.kits', bytes) }, 'Simulated town', 12);
});

test('a project from a newer version, a cut one and a foreign database are refused unchanged', async () => {
  const { file, project, bytes } = savedProject();
  new Sqlite(project).exec('PRAGMA user_version = 999').close();
  new Sqlite(file('foreign.db')).exec('CREATE TABLE theirs (x)').close();
  const cases = [
    [project, /format 999, from a newer version/],
    [file('cut.kits', bytes.subarray(0, bytes.length / 2)), /damaged/],
    [file('foreign.db'), /not a KITS Planner project/],
  ];
  for (const [refused, message] of cases) {
    const before = readFileSync(refused);
    expect(
      await kitsRefusal('evaluate', '--example', '--methods', 'mean', '--project', refused),
    ).toMatch(message);
    expect(readFileSync(refused).equals(before)).toBe(true);
  }
});

test('damage anywhere in a project gives the right readings or a message, never wrong readings', () => {
  const { file, bytes } = savedProject();
  const random = randomStream(1);
  let refusals = 0;
  for (let round = 0; round < 200; round++) {
    const at = randomInteger(random, bytes.length - 16);
    writeFileSync(file(`${round}.kits`), Buffer.from(bytes).fill(0x55, at, at + 16));
    const { store } = openProject(file(`${round}.kits`));
    try {
      expect(store.datasets.load('saved').network.values).toEqual(NETWORK.values);
    } catch (error) {
      expect(error.name, `${error.message} at byte ${at}`).toBe('InputError');
      refusals++;
    }
    store.close();
  }
  expect(refusals).toBeGreaterThan(10);
});
