import { expect } from 'vitest';
import { kitsJson } from '../support/cli.ts';
import { scratch } from '../support/scratch.ts';
import {
  accessibilityFaults,
  button,
  field,
  goTo,
  map,
  mapShowing,
  openTab,
  rowsOf,
  savedBy,
} from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';
import { writeTown } from './town.ts';

const MARKUP = '<i data-made>a</i>';
const FORMULA = '=1+1';

/** A town with a run of each of two methods, whose name and ids are markup and a formula. */
async function markedUpTown(view) {
  const file = scratch();
  const { readings, stations } = writeTown(file, (at) => (at === 1 ? FORMULA : `${MARKUP}${at}`));
  const project = ['--project', file('project.kits')];
  await kitsJson(
    'import',
    '--readings',
    readings,
    '--stations',
    stations,
    '--name',
    MARKUP,
    ...project,
  );
  const trial = ['--methods', 'idw,mean', '--hidden', `${FORMULA},${MARKUP}2`];
  await kitsJson('evaluate', '--dataset', MARKUP, ...trial, ...project);
  return (await windowForTest(file('project.kits'), view)).page;
}

/** Each is what a view shows once it has loaded. */
const VIEWS = {
  Data: (page) => map(page).waitFor(),
  Evaluate: (page) => rowsOf(page, 'Scores').first().waitFor(),
  Estimate: (page) => mapShowing(page, '2024'),
  Plan: (page) => map(page).waitFor(),
  Report: (page) => page.getByRole('textbox').first().waitFor(),
  Settings: (page) => rowsOf(page, 'Engines').first().waitFor(),
};

async function checkBothThemes(page, where) {
  for (const theme of ['dark', 'light']) {
    await button(page, `Use the ${theme} theme`).click();
    expect(await accessibilityFaults(page), `${where}, ${theme}`).toEqual([]);
  }
}

browserTest('axe finds nothing serious in any view, in either theme', async () => {
  const page = await markedUpTown('start');
  await button(page, 'Open the example').waitFor();
  await checkBothThemes(page, 'Start');
  for (const [view, loaded] of Object.entries(VIEWS)) {
    await goTo(page, view);
    await loaded(page);
    await checkBothThemes(page, view);
  }
  await goTo(page, 'Estimate');
  await button(page, 'Train a model…').click();
  await page.getByRole('dialog').getByText('Advanced').click();
  expect(await accessibilityFaults(page), 'A dialog').toEqual([]);
});

browserTest('names and ids stay text in pages, tooltips and saved tables', async () => {
  const page = await markedUpTown('evaluate');
  await openTab(page, 'Error by sensor');
  await button(page, `${MARKUP}2`).waitFor();
  const { content } = await savedBy(page, () => button(page, 'Save the table as CSV').click());
  expect(content.toString()).toContain(`\r\n'${FORMULA},`);

  await goTo(page, 'Estimate');
  await field(page, 'Station').selectOption({ label: `${MARKUP}3` });
  await page.getByRole('heading', { name: `Estimate at ${MARKUP}3` }).waitFor();
  await page.getByTitle('Charted place').hover();
  await page
    .getByRole('tooltip')
    .filter({ hasText: `${MARKUP}3` })
    .waitFor();
  expect(await page.locator('[data-made]').count()).toBe(0);

  for (const view of ['Data', 'Evaluate', 'Estimate', 'Plan']) {
    await goTo(page, view);
    await page.getByRole('tab').first().waitFor();
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      expect(await page.locator('[data-made]').count()).toBe(0);
    }
  }
});
