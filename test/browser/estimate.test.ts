import { fromArrayBuffer } from 'geotiff';
import { expect } from 'vitest';
import { scratch } from '../support/scratch.ts';
import {
  answerName,
  button,
  chooseFiles,
  clickMap,
  eventually,
  field,
  mapColourAt,
  mapShowing,
  openTab,
  rowsOf,
  savedBy,
} from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';

async function exampleMap() {
  const { page } = await windowForTest();
  await button(page, 'Open the example').click();
  await mapShowing(page, '2025');
  return page;
}

async function exported(page, choices) {
  await button(page, 'Export…').click();
  for (const [name, label] of Object.entries(choices)) {
    await field(page.getByRole('dialog'), name).selectOption({ label });
  }
  return (await savedBy(page, () => button(page, 'Save').click())).content;
}

browserTest('one click maps the example, in every layer and for any time', async () => {
  const page = await exampleMap();
  await field(page, 'Uncertainty').check();
  await mapShowing(page, '± of the 90% band');

  await field(page, 'Over a limit').check();
  const colourFor = async (limit) => {
    await page.getByLabel('Limit (').fill(String(limit));
    await page.keyboard.press('Enter');
    await mapShowing(page, `Chance above ${limit} `);
    return parseInt((await mapColourAt(page, 0.62, 0.3)).slice(3, 5), 16);
  };
  // The scale runs from pale yellow to dark red.
  expect(await colourFor(900)).toBeGreaterThan(230);
  expect(await colourFor(0)).toBeLessThan(60);

  await field(page, 'Go to a time').fill('2025-01-08T05:00');
  await mapShowing(page, 'Wed 8 Jan 2025, 05:00');
  await button(page, 'Play').click();
  await eventually(async () => Number(await field(page, 'Time').inputValue())).toBeGreaterThan(55);

  await field(page, 'Period mean').check();
  await field(page, 'Last time').fill('2025-01-06T23:00');
  await button(page, 'Map the mean').click();
  await mapShowing(page, 'Mean from Mon 6 Jan 2025, 00:00 to Mon 6 Jan 2025, 23:00');
});

browserTest('a drawn area clips an exported grid, and gaps are filled', async () => {
  const page = await exampleMap();
  const cellsOnMap = async () => {
    const tiff = await fromArrayBuffer(new Uint8Array(await exported(page, {})).buffer);
    const image = await tiff.getImage();
    const [estimates] = await image.readRasters();
    return estimates.filter((value) => value > 0).length / estimates.length;
  };
  await button(page, 'Draw').click();
  await clickMap(page, 0.5, 0.3);
  await clickMap(page, 0.7, 0.3);
  await clickMap(page, 0.5, 0.7);
  await button(page, 'Finish').click();
  // A right triangle covers half of its box.
  expect(await cellsOnMap()).toBeCloseTo(0.5, 1);

  const filled = await exported(page, { Content: 'The sensors’ readings, with gaps filled' });
  const lines = filled.toString().trim().split('\n');
  expect(lines).toHaveLength(1 + 48 * 1008);
  expect(lines.some((line) => line.includes(',filled'))).toBe(true);
});

browserTest('a model is renamed, exported, deleted and imported again', async () => {
  const page = await exampleMap();
  await openTab(page, 'Models');
  await button(rowsOf(page, 'Models'), 'Rename').click();
  await answerName(page, 'Winter');
  await button(page, 'Winter').waitFor();
  const { name, content } = await savedBy(page, () => button(page, 'Export the model').click());

  await button(rowsOf(page, 'Models'), 'Delete').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await page.getByText('These data have no model yet').waitFor();

  await chooseFiles(page, 'Import a model', scratch()(name, content));
  await button(page, 'Winter').click();
  await mapShowing(page, '2025');
});
