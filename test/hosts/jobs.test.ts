import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readdirSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { kitsJson } from '../support/cli.ts';
import { ENDLESS_TRAINING, hasEnded, longExport, SHORT_COMPARISON } from '../support/jobs.ts';
import { scratch } from '../support/scratch.ts';
import { serviceForTest } from '../support/service.ts';

function startedProcesses() {
  const started = [];
  const note = ({ process }) => started.push(process);
  subscribe('child_process', note);
  onTestFinished(() => unsubscribe('child_process', note));
  return started;
}

test('jobs queue and report progress, calls do not wait for them, and cancelling frees the queue', async () => {
  const { service, start, when } = await serviceForTest(scratch()('project.kits'));
  const [endless, short] = [await start(ENDLESS_TRAINING), await start(SHORT_COMPARISON)];
  await when(endless, ({ progress }) => progress?.done > 0);
  expect(service.jobs.list().map(({ state }) => state)).toEqual(['running', 'queued']);
  expect(await service.answer('models.list', {})).toMatchObject({
    value: [{ name: 'endless', finished: false }],
  });

  await service.answer('jobs.cancel', { id: endless });
  expect(await when(short, hasEnded)).toMatchObject({
    state: 'done',
    result: { runs: [{ method: 'mean' }] },
  });
  expect((await when(endless, hasEnded)).state).toBe('cancelled');
});

test('a crashed job process costs that job alone', async () => {
  const started = startedProcesses();
  const { start, when } = await serviceForTest(scratch()('project.kits'));
  const [endless, short] = [await start(ENDLESS_TRAINING), await start(SHORT_COMPARISON)];
  await when(endless, ({ progress }) => progress !== null);
  started.at(-1).kill('SIGKILL');
  expect((await when(endless, hasEnded)).failure.message).toMatch(
    /stopped unexpectedly \(SIGKILL\).*intact/,
  );
  expect((await when(short, hasEnded)).state).toBe('done');
});

test('a call that waits for a lock holds up neither the queue nor a cancellation', async () => {
  const project = scratch()('project.kits');
  const { service, start, when } = await serviceForTest(project);
  await service.answer('datasets.addExample', {});
  const writer = new Sqlite(project).exec('BEGIN EXCLUSIVE');
  onTestFinished(() => writer.close());
  const waiting = service.answer('datasets.list', {});

  const id = await start(ENDLESS_TRAINING);
  await service.answer('jobs.cancel', { id });
  expect((await when(id, hasEnded)).state).toBe('cancelled');
  expect(await Promise.race([waiting, 'still waiting'])).toBe('still waiting');
  writer.exec('ROLLBACK');
  expect((await waiting).value).toHaveLength(1);
});

test('a crash of the process for calls costs the calls under way alone', async () => {
  const started = startedProcesses();
  const { service } = await serviceForTest(scratch()('project.kits'));
  await service.answer('datasets.addExample', {});
  started[0].kill('SIGKILL');
  const { failure } = await service.answer('datasets.list', {});
  expect(failure.message).toMatch(/stopped unexpectedly.*intact/);
  expect((await service.answer('datasets.list', {})).value).toHaveLength(1);
});

test('an export that is cancelled leaves no half-written file', async () => {
  const [project, output] = [scratch()('project.kits'), scratch()];
  const { service, start } = await serviceForTest(project);
  const id = await start(longExport(output('map.csv')));
  await expect.poll(() => readdirSync(output('.')), { timeout: 120_000 }).toHaveLength(1);
  await service.answer('jobs.cancel', { id });
  await service.close();
  expect(readdirSync(output('.'))).toEqual([]);
});

test("a job's bad input is the user's message", async () => {
  const { start, when } = await serviceForTest(scratch()('project.kits'));
  const id = await start({ ...SHORT_COMPARISON, request: { data: { dataset: 'absent' } } });
  expect((await when(id, hasEnded)).failure).toEqual({
    isInputError: true,
    message: expect.stringMatching(/no dataset named "absent"/),
  });
});

test('the window and two command lines write to one new project at once, and all is kept', async () => {
  const project = scratch()('project.kits');
  const { service, start, when } = await serviceForTest(project);
  const command = (method) =>
    kitsJson('evaluate', '--example', '--methods', method, '--seeds', '0-5', '--project', project);
  const id = await start({
    ...SHORT_COMPARISON,
    request: { ...SHORT_COMPARISON.request, seeds: [0, 1, 2, 3, 4, 5] },
  });
  await Promise.all([command('knn'), command('idw'), when(id, hasEnded)]);
  expect((await service.answer('runs.list', {})).value).toHaveLength(18);
  expect((await service.answer('datasets.list', {})).value).toHaveLength(1);
});
