import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { expect, onTestFinished, test } from 'vitest';
import { kitsJson } from '../support/cli.ts';
import { ENDLESS_TRAINING, hasEnded, serviceForTest, SHORT_COMPARISON } from '../support/jobs.ts';
import { scratch } from '../support/scratch.ts';

function startedProcesses() {
  const started = [];
  const note = ({ process }) => started.push(process);
  subscribe('child_process', note);
  onTestFinished(() => unsubscribe('child_process', note));
  return started;
}

test('jobs queue and report progress, calls do not wait for them, and cancelling frees the queue', async () => {
  const { service, start, when } = serviceForTest(scratch()('project.kits'));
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
  const { start, when } = serviceForTest(scratch()('project.kits'));
  const [endless, short] = [await start(ENDLESS_TRAINING), await start(SHORT_COMPARISON)];
  await when(endless, ({ progress }) => progress !== null);
  started[0].kill('SIGKILL');
  expect((await when(endless, hasEnded)).failure.message).toMatch(
    /stopped unexpectedly \(SIGKILL\).*intact/,
  );
  expect((await when(short, hasEnded)).state).toBe('done');
});

test("a job's bad input is the user's message", async () => {
  const { start, when } = serviceForTest(scratch()('project.kits'));
  const id = await start({ ...SHORT_COMPARISON, request: { data: { dataset: 'absent' } } });
  expect((await when(id, hasEnded)).failure).toEqual({
    isInputError: true,
    message: expect.stringMatching(/no dataset named "absent"/),
  });
});

test('the window and two command lines write to one new project at once, and all is kept', async () => {
  const project = scratch()('project.kits');
  const { service, start, when } = serviceForTest(project);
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
