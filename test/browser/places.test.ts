import { expect } from 'vitest';
import { kitsJson } from '../support/cli.ts';
import { scatteredSites } from '../support/networks.ts';
import { scratch } from '../support/scratch.ts';
import {
  button,
  chooseFiles,
  chooseMethods,
  clickMap,
  eventually,
  field,
  goTo,
  mapShowing,
  openTab,
  rowsOf,
  savedBy,
} from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';

const KERB = '<b>Kerb</b>';

/** About 20 in a park, and 30 more at a kerb. */
function surveyCsv() {
  const rows = scatteredSites(30).map(({ id, position: { lat, lon } }, at) => {
    const no2 = (at % 2 ? 50 : 20) + 2 * Math.sin(20 * lat + 15 * lon) + 0.3 * Math.sin(7 * at);
    return [id, lat, lon, no2.toFixed(2), at % 2 ? KERB : 'Park', at % 3];
  });
  return ['id,lat,lon,no2,kind,batch', ...rows].join('\n');
}

const estimateShown = async (page) =>
  Number(await page.getByRole('tabpanel').getByRole('definition').first().innerText());

async function changeCovariate(page, name, change) {
  await button(page, 'Choose…').click();
  await change(page.getByRole('group', { name: `Covariate ${name}` }));
  await button(page, 'Apply').click();
}

browserTest('a survey is mapped and scored with the column that its trial suggests', async () => {
  const file = scratch();
  const survey = file('tubes.csv', surveyCsv());
  const { page } = await windowForTest(file('project.kits'), 'data');
  await chooseFiles(page, 'Choose files', survey);
  await page.getByText('The files leave a question open').waitFor();
  await field(page, 'Variable').last().selectOption('no2');
  await button(page, 'Import').click();
  await page.getByRole('banner').getByText('30 sensors · a survey').waitFor();

  await goTo(page, 'Estimate');
  await mapShowing(page, 'Map: no2.');
  expect(await page.getByRole('main').innerText()).not.toMatch(/1970|Period mean/);
  await button(page, 'Choose…').click();
  const upload = new Promise((hold) => void page.route(/upload/, hold, { times: 1 }));
  await field(page, 'Add a raster').setInputFiles(file('height.tif', 'not a raster'));
  expect(await button(page, 'Apply').isDisabled()).toBe(true);
  await (await upload).continue();
  await button(page, 'Apply').click();
  await page
    .getByRole('alert')
    .getByText(/^\s*height\.tif: /)
    .waitFor();
  await button(page, 'Cancel').click();
  await page.getByRole('group', { name: 'Covariates' }).getByText('None').waitFor();

  await changeCovariate(page, 'kind', async (kind) => {
    await button(page, 'Try the columns').click();
    await kind.getByText(/error down 9\d%/).waitFor();
    expect(await field(kind, 'kind').isChecked()).toBe(false);
    await button(page, 'Choose the suggested').click();
    await field(kind, 'Assume on maps').selectOption(KERB);
  });
  await page.getByText('"Kriging, tubes" was trained without covariates').waitFor();
  await button(page, 'Train it with these covariates').click();
  await page.getByText(`The map is as at a site whose kind is "${KERB}"`).waitFor();
  await clickMap(page, 0.58, 0.5);
  const atKerb = await estimateShown(page);
  expect(Math.abs(atKerb - 50)).toBeLessThan(3);
  await changeCovariate(page, 'kind', (kind) => field(kind, 'Assume on maps').selectOption('Park'));
  await page.getByText('The map is as at a site whose kind is "Park"').waitFor();
  await eventually(async () => atKerb - (await estimateShown(page))).toBeCloseTo(30, 0);
  expect(await page.getByText('Out of date').count()).toBe(0);

  await goTo(page, 'Evaluate');
  await chooseMethods(page, 'Kriging', 'KITS');
  await field(page, 'Folds').selectOption('batch');
  await field(page, 'Seeds').fill('1');
  await button(page, 'Run the comparison').click();
  const flags = [
    '--variable',
    'no2',
    '--covariates',
    'kind',
    '--folds',
    'batch',
    '--methods',
    'kriging',
  ];
  const { runs } = await kitsJson('evaluate', '--readings', survey, ...flags);
  await page.getByText('Left out: KITS needs a series').waitFor();
  await rowsOf(page, 'in folds by "batch", with kind').waitFor();
  const { content } = await savedBy(page, () => button(page, 'Save the table as CSV').click());
  const [headings, cells] = content
    .toString()
    .split('\r\n')
    .map((line) => line.split(','));
  expect(Number(cells[headings.indexOf('MAE')])).toBeCloseTo(runs[0].mae, 9);
  expect(Number(cells[headings.indexOf('Bias')])).toBeCloseTo(runs[0].bias, 9);

  await chooseMethods(page, 'Kriging');
  await button(page, 'Sweep…').click();
  await field(page, 'Missing ratios (%)').fill('25, 50');
  await button(page, 'Start 2 runs').click();
  await eventually(() => rowsOf(page, 'Sweep, with kind').count()).toBe(2);

  await page.getByText('Advanced').click();
  await button(page, 'Show the variogram').click();
  await page.getByText('less their trend on kind').waitFor();
  await page.getByText('30 standardised leave-one-out residuals').waitFor();
  await changeCovariate(page, 'kind', (kind) => field(kind, 'kind').uncheck());
  await button(page, 'Fit the variogram').waitFor();
  await openTab(page, 'Methods');
  await page.getByText('The covariates have changed since').waitFor();
  await openTab(page, 'Sweep');
  await page.getByText('The covariates have changed since').waitFor();
});

browserTest('a room is mapped in its own metres', async () => {
  const file = scratch();
  const sites = 'id,x,y,warmth\na,2,3,20\nb,14,4,21\nc,8,11,22\nd,20,15,23\ne,3,14,21';
  const { page } = await windowForTest(file('project.kits'), 'data');
  await chooseFiles(page, 'Choose files', file('room.csv', sites));
  await page.getByRole('heading', { name: 'Positions' }).click();
  await field(page, 'Local metres').check();
  await openTab(page, 'Sensors');
  await eventually(() => rowsOf(page, 'Sensors').nth(1).getByRole('cell').allInnerTexts()).toEqual([
    'b',
    '14.00',
    '4.00',
    '21',
  ]);
  await button(page, 'Import').click();
  await button(page, 'Import files').waitFor();

  await goTo(page, 'Estimate');
  const corners = [
    [0, 0],
    [22, 0],
    [22, 16],
    [0, 16],
    [0, 0],
  ];
  await chooseFiles(
    page,
    'Load',
    file('walls.geojson', JSON.stringify({ type: 'Polygon', coordinates: [corners] })),
  );
  await eventually(() => button(page, 'Clear').isEnabled()).toBe(true);
  await mapShowing(page, 'warmth');
  await clickMap(page, 0.7, 0.3);
  const title = await page.getByRole('heading', { name: 'Estimate at' }).innerText();
  const [x, y] = /x (.+) m, y (.+) m/.exec(title).slice(1).map(Number);
  // Only a map that the room fills has this point in its north-eastern quarter.
  expect([x > 11 && x < 22, y > 8 && y < 16]).toEqual([true, true]);
  await button(page, 'Export…').click();
  expect(await field(page, 'Format').innerText()).not.toContain('KML');
});
