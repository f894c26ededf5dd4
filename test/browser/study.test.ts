import { expect } from 'vitest';
import { box } from '../planning/support.ts';
import { readingsCsv } from '../support/network-files.ts';
import { outputOf } from '../support/programs.ts';
import { kitsJson } from '../support/cli.ts';
import { scratch } from '../support/scratch.ts';
import { filesOf, LONGER_TOWN, OTHER_TOWN, TOWN } from '../study/support.ts';
import {
  accessibilityFaults,
  answerName,
  button,
  chooseFiles,
  eventually,
  field,
  goTo,
  mapShowing,
  openTab,
  rowsOf,
  savedBy,
  siteIds,
} from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';

async function townWindow(view) {
  const file = scratch();
  const project = ['--project', file('town.kits')];
  const store = (network, ...how) =>
    kitsJson('import', ...filesOf(network), '--name', 'Town', ...project, ...how);
  await store(TOWN);
  return { file, project, store, ...(await windowForTest(file('town.kits'), view)) };
}

const previewOf = (page) => page.getByRole('region', { name: 'Preview of the report' });
const squeezed = (text) => text.replace(/\s+/g, '');

async function savedText(page, file) {
  const { content } = await savedBy(page, () => button(page, 'Save').click());
  return squeezed(outputOf('pdftotext', '-raw', file('saved.pdf', content), '-'));
}

/** The preview's paragraphs, list items and cells that a saved text lacks. */
async function missingFrom(saved, page) {
  const pieces = await previewOf(page).locator('.sheet :is(p, li, td)').allInnerTexts();
  expect(pieces.length).toBeGreaterThan(50);
  // A page's footer may come in the middle of a paragraph.
  const body = saved.replace(/Sensornetworkassessment(?:Page)?\d+(?:of|\/)\d+/g, '');
  return pieces.filter((piece) => !body.includes(squeezed(piece)));
}

browserTest(
  'the area, period, limit and unsaved plan outlast a restart, and are the report',
  async () => {
    const { page, file, restart } = await townWindow('estimate');
    await mapShowing(page, /\d\d:\d\d/);
    const area = JSON.stringify({
      type: 'MultiPolygon',
      coordinates: box(8.05, 50.02, 8.15, 50.1),
    });
    await chooseFiles(page, 'Load', file('area.geojson', area));
    await field(page, 'Over a limit').check();
    await field(page, 'Limit').fill('57');
    await field(page, 'Period mean').check();
    await field(page, 'First time').fill('2024-01-01T06:00');
    await field(page, 'Last time').fill('2024-01-02T18:00');
    await page.getByText('37 steps').waitFor();

    await goTo(page, 'Plan');
    await field(page, 'Goal').selectOption({ label: 'Most certainty about a limit' });
    expect(await field(page, 'Limit').inputValue()).toBe('57');
    await field(page, 'New sensors').fill('3');
    await button(page, 'Make a plan').click();
    await page.getByText(/On this network.*random/).waitFor();
    await button(page, 'Take site 3 out of the plan').click();
    await eventually(() => siteIds(page)).toHaveLength(2);
    const sites = await siteIds(page);
    await goTo(page, 'Report');
    await eventually(() => field(page, 'Plan').locator(':checked').innerText()).toMatch('unsaved');

    await restart();
    await goTo(page, 'Plan');
    await eventually(() => siteIds(page)).toEqual(sites);
    expect(await page.getByText('Out of date').count()).toBe(0);
    await goTo(page, 'Report');
    await button(page, 'Preview').click();
    await previewOf(page).waitFor();
    const saved = await savedText(page, file);
    for (const wanted of [
      'the mean from 1 January 2024, 06:00 to 2 January 2024, 18:00, estimated by “Kriging”',
      'They cover the area that was chosen, within 50.020° N to 50.100° N and 8.050° E to 8.150° E',
      'The chance that the mean exceeds 57.',
      'the readings from 1 January 2024, 06:00 up to 2 January 2024, 18:00, and for a limit of 57',
      'expected error with 2 more sensors',
      ...sites.map((id, at) => `${at + 1} ${id} 50.0`),
    ])
      expect(saved).toContain(squeezed(wanted));
    expect(saved).not.toContain('Outofdate');
    expect(await missingFrom(saved, page)).toEqual([]);
  },
);

browserTest('after Add readings each result is marked, and one button refreshes it', async () => {
  const { page, file } = await townWindow('estimate');
  await mapShowing(page, /\d\d:\d\d/);
  await goTo(page, 'Plan');
  await button(page, 'Make a plan').click();
  await page.getByText(/On this network.*random/).waitFor();
  await goTo(page, 'Report');
  await button(page, 'Preview').click();
  await previewOf(page).getByText('1 January 2024, 00:00 to 3 January').first().waitFor();

  await goTo(page, 'Data');
  await button(page, 'Add readings').click();
  await chooseFiles(page, 'Choose files', file('more.csv', readingsCsv(LONGER_TOWN)));
  await button(page, 'Add the readings').click();
  await button(page, 'Add readings').waitFor();

  await goTo(page, 'Evaluate');
  await page.getByText('The last comparison was made before the data last changed').waitFor();
  await button(page, 'Run it again').click();
  await rowsOf(page, 'Scores').first().waitFor();
  await goTo(page, 'Plan');
  await page.getByText('The plan was made before the data last changed').waitFor();
  await page.getByText('This advice is not back-tested').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await goTo(page, 'Report');
  await previewOf(page).getByText('The data have changed').waitFor();
  await eventually(() => button(page, 'Save').isEnabled()).toBe(true);
  const marked = await savedText(page, file);
  expect(marked.match(/Outofdate/g)).toHaveLength(4);
  expect(await missingFrom(marked, page)).toEqual([]);

  for (const action of ['Train it on these data', 'Refresh the plan', 'Refresh the preview']) {
    await button(page, action).click();
    await button(page, action).waitFor({ state: 'detached' });
  }
  await previewOf(page).waitFor();
  expect(await page.getByText('Out of date').count()).toBe(0);
});

browserTest(
  "a plan saved after the data changed stays outdated, and a report's model is not taken up",
  async () => {
    const { page, file, project, store } = await townWindow('plan');
    await button(page, 'Make a plan').click();
    await page.getByText(/On this network.*random/).waitFor();
    await store(LONGER_TOWN, '--replace');
    await kitsJson('train', '--dataset', 'Town', ...project, '--name', 'Mine', '--method', 'idw');
    await kitsJson(
      'report',
      '--dataset',
      'Town',
      ...project,
      '--sections',
      'maps',
      '--methods',
      'mean',
      '--out',
      file('r.html'),
    );

    await page.reload();
    await button(page, 'Save').click();
    await answerName(page, 'Old');
    await openTab(page, 'Saved plans');
    await button(page, 'Old (earlier data)').waitFor();
    await goTo(page, 'Estimate');
    await eventually(() => field(page, 'Model').locator(':checked').innerText()).toMatch('Mine');

    await store(OTHER_TOWN, '--replace');
    await goTo(page, 'Plan');
    await page.getByText('The plan "Old" was made from other data').waitFor();
    expect(await page.getByRole('button', { name: 'Site 1:' }).count()).toBe(0);
  },
);
