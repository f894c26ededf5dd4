import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../src-main/store/migrate.ts';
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
