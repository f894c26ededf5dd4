import { expect } from 'vitest';
import { faultyCity, RESCALED, SILENT, STUCK, TWINS } from '../report/faulty-city.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { accessibilityFaults, button, eventually, field, goTo, rowsOf } from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';

const legend = (page) => page.getByRole('img', { name: /^Legend/ }).getAttribute('aria-label');

browserTest('findings are charted, restored and dropped, and silent sensors marked', async () => {
  const project = scratch()('project.kits');
  const { add, call } = openProject(project);
  const data = add('City', faultyCity());
  await call('evaluation.run', { data, methods: ['idw'], hidden: [TWINS[0], 'S01'] });
  const { page } = await windowForTest(project, 'data');
  const rowOf = (id) => rowsOf(page, 'Findings').filter({ hasText: id }).allInnerTexts();

  await page.getByRole('tab', { name: /^Health \(\d+\)/ }).click();
  await eventually(() => rowOf(STUCK)).toEqual([
    expect.stringMatching(/Stuck\s+Left out\s+2025-01-10 00:00\s+2025-01-13 23:00\s+96/),
  ]);
  expect(await page.getByRole('list', { name: 'Silent sensors' }).innerText()).toContain(SILENT);
  await button(page, RESCALED).press('Enter');
  await page.getByRole('img', { name: `Chart: ${RESCALED}: Change of unit` }).waitFor();
  expect(await legend(page)).toMatch(/Silent sensor.*chosen finding/);
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, 'Restore').press('Enter');
  await eventually(() => rowOf(RESCALED)).toEqual([expect.stringContaining('Restored')]);
  await button(page, 'Leave out again').waitFor();
  await page.keyboard.press('Enter');
  await eventually(() => rowOf(RESCALED)).toEqual([expect.stringContaining('Left out')]);
  await field(page, 'Keep all suspect readings').check();
  await eventually(() => rowOf(STUCK)).toEqual([expect.stringContaining('Restored')]);
  await field(page, 'Keep all suspect readings').uncheck();
  await button(page, 'Drop sensor').click();
  await page.getByText('18 live and 1 silent sensor').waitFor();
  await button(page, `Use again: ${RESCALED}`).click();
  await page.getByText('19 live and 1 silent sensor').waitFor();

  expect(await call('runs.list', {})).toMatchObject([{ outdated: null }]);
  await goTo(page, 'Evaluate');
  await page.getByText(/Twins flatter.*S19/).waitFor();
  await goTo(page, 'Plan');
  await eventually(() => legend(page)).toContain('Live sensor; Silent sensor');
});
