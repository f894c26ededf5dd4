import { expect } from 'vitest';
import { scratch } from '../support/scratch.ts';
import {
  accessibilityFaults,
  answerName,
  button,
  clickMap,
  eventually,
  field,
  goTo,
  mapShowing,
  openTab,
  pickedBy,
  savedBy,
  siteIds,
} from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';
import { kitsJson } from '../support/cli.ts';

async function planView() {
  const project = scratch()('city.kits');
  await kitsJson('import', '--example', '--name', 'City', '--project', project);
  return windowForTest(project, 'plan');
}

const marker = (page, rank) => page.getByRole('button', { name: `Site ${rank}:` });
const source = (page, name) => page.getByRole('group', { name, exact: true });
const figures = (page) => page.getByRole('status').filter({ hasText: '→' });
const errorAfter = async (page) => Number((await figures(page).innerText()).split('→')[1]);

async function type(page, label, value) {
  await field(page, label).fill(String(value));
  await page.keyboard.press('Enter');
}

async function draw(page, name, corners) {
  await button(source(page, name), 'Draw').click();
  for (const corner of corners) await clickMap(page, ...corner);
  await button(page, 'Finish').click();
}

/** Takes hold of a marker and carries it over another, without letting go. */
async function carry(page, rank, toRank) {
  const { x, y } = await marker(page, toRank).boundingBox();
  await marker(page, rank).hover();
  await page.mouse.down();
  await page.mouse.move(x + 18, y + 14, { steps: 4 });
}

browserTest('a plan follows the hand, and is saved, compared and exported', async () => {
  const window = await planView();
  const { page } = window;
  await button(page, 'Make a plan').click();
  await mapShowing(page, 'Expected error after');
  await page.getByText(/On this network.*random/).waitFor();
  expect(await siteIds(page)).toHaveLength(5);
  expect(await accessibilityFaults(page)).toEqual([]);
  const best = await errorAfter(page);
  await button(page, 'Save').click();
  await answerName(page, '<b>Best</b>');

  await carry(page, 1, 2);
  await eventually(() => errorAfter(page)).toBeGreaterThan(best);
  await page.mouse.up();
  await eventually(() => siteIds(page)).toContain('moved-1');
  await button(page, 'Pin site 3').click();
  const pinned = (await siteIds(page))[2];
  await button(page, 'Take site 5 out of the plan').click();
  await eventually(() => siteIds(page)).toHaveLength(4);
  await goTo(page, 'Evaluate');
  await goTo(page, 'Plan');
  await eventually(() => siteIds(page)).toHaveLength(4);
  await button(page, 'Plan again').click();
  await eventually(() => siteIds(page)).toHaveLength(5);
  expect(await siteIds(page)).toEqual(expect.arrayContaining(['moved-1', pinned]));

  await button(page, 'Export').click();
  const { content } = await savedBy(page, () => button(page, 'KML').click());
  expect(String(content).match(/<Placemark>/g)).toHaveLength(5);
  await page.keyboard.press('Escape');

  await openTab(page, 'How many?');
  await type(page, 'Error to reach (µg/m³)', best - 0.02);
  await page.getByText(/It takes \d+ new sensors/).waitFor();
  await openTab(page, 'Back-test');
  await page.getByRole('img', { name: /Error in \d+ trials/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await window.restart();
  await goTo(page, 'Plan');
  await eventually(() => siteIds(page)).toContain('moved-1');
  await openTab(page, 'Saved plans');
  await button(page, '<b>Best</b>').click();
  await button(page.getByRole('dialog'), 'Open').click();
  await eventually(() => errorAfter(page)).toBe(best);
  await button(page, 'Compare <b>Best</b>').click();
  await page.getByRole('img', { name: 'Plans compared' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});

browserTest('rules are drawn, loaded and kept, and sensors are retired', async () => {
  const { page } = await planView();
  await draw(page, 'Exclusions', [
    [0.3, 0.25],
    [0.9, 0.25],
    [0.9, 0.7],
    [0.3, 0.7],
  ]);
  const candidates = 'id,lat,lon,cost\nmill,48.62,3.72,5\nschool,48.63,3.74,4\n';
  await pickedBy(
    page,
    () => button(source(page, 'Candidates'), 'Load').click(),
    scratch()('sites.csv', candidates),
  );
  await page.getByText('2 sites').waitFor();
  await type(page, 'New sensors', 2);
  await button(page, 'Make a plan').click();
  await page.getByRole('alert').getByText('The exclusion zone binds').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(source(page, 'Exclusions'), 'Clear').click();
  await field(page, 'Spend').check();
  await type(page, 'Budget', 4);
  await button(page, 'Make a plan').click();
  await eventually(() => siteIds(page)).toEqual(['school']);
  await button(page, 'Place a site').click();
  await clickMap(page, 0.8, 0.8);
  await page.getByRole('alert').getByText('The budget of 4 binds').waitFor();

  await field(page, 'Retire').check();
  await button(page, 'Plan again').click();
  const retired = () => siteIds(page, 'Sensors to retire');
  await eventually(retired).toHaveLength(3);
  const [spared] = await retired();
  await button(page, 'Take site 1 out of the plan').click();
  await eventually(retired).toHaveLength(2);
  await goTo(page, 'Report');
  await button(page, 'Preview').click({ trial: true });
  await page.reload();
  await goTo(page, 'Plan');
  await source(page, 'Ruled out').waitFor();
  await button(page, 'Plan again').click();
  await eventually(retired).toHaveLength(3);
  expect(await retired()).not.toContain(spared);
});
