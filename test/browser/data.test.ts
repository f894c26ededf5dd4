import { expect } from 'vitest';
import {
  accessibilityFaults,
  answerName,
  button,
  chooseFiles,
  eventually,
  field,
  mapShowing,
  openTab,
  rowsOf,
} from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';

const HOSTILE = '<img src=x>';
const STATIONS = `id;Easting;Northing\n${HOSTILE};467965;4481027\nb;445256;4487842\nc;429193;4466058\n`;
const readings = (day, last = '6,5') =>
  `site;time;NO2;O3\n${[HOSTILE, 'b', 'c'].flatMap((id) => [`${id};${day}.03.2024 00:00;1,5;50`, `${id};${day}.03.2024 01:00;${id === 'c' ? last : '2,5'};50`]).join('\n')}\n`;
const upload = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

async function dropOnWindow(page, files) {
  const dataTransfer = await page.evaluateHandle((named) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(named)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

async function answerQuestions(page) {
  await page.getByText('There are several variables').waitFor();
  expect(await button(page, 'Import').isDisabled()).toBe(true);
  expect(await page.getByRole('group', { name: 'Preview' }).locator('thead').innerText()).toMatch(
    /Id\s+site\s+Time\s+time\s+Value\s+NO2/,
  );
  expect(await accessibilityFaults(page)).toEqual([]);
  await field(page, 'Variable').last().selectOption('NO2');
  await page.getByText(/sites\.csv, line 2: .*easting and a northing/).waitFor();
  await field(page, 'Coordinate system').last().pressSequentially('EPSG:25830');
  await page.getByText(/3 sensors .* 1\.50 to 6\.50/).waitFor();
}

async function correctAndImport(page) {
  await mapShowing(page, 'The sensors');
  expect(await field(page, 'sites.csv holds').inputValue()).toBe('stations');
  await page.getByText('Gaps and faults').click();
  await field(page, 'Marks of a gap').pressSequentially('6.5, x');
  await page.getByText(/1\.50 to 2\.50 .* 16\.7% missing/).waitFor();
  await openTab(page, 'Faults');
  await page.getByText('1 reading marked as missing (first: march.csv, line 7).').waitFor();
  await field(page, 'Name').fill('Town');
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Import').click();
  await page.getByRole('img', { name: 'Gaps by sensor and time: 16.7%' }).waitFor();
  await openTab(page, 'Sensors');
  expect(await rowsOf(page, 'Sensors').first().innerText()).toMatch(
    /<img src=x>\s+40\.479\d+\s+-3\.377/,
  );
}

async function addReadings(page) {
  await button(page, 'Add readings').click();
  await chooseFiles(page, 'Choose files', [upload('more.csv', readings('02', '12abc'))]);
  await page.getByText('more.csv, line 7: "12abc" in column "NO2" is not a number').waitFor();
  await field(page, 'Drop what cannot be read').last().check();
  await button(page, 'Add the readings').click();
  await page.getByText('26 × 1 h').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
}

browserTest(
  'dropped files are questioned, corrected, stored, extended, renamed and deleted',
  async () => {
    const { page } = await windowForTest(undefined, 'data');
    await page.getByText('Drop your files here').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await dropOnWindow(page, { 'march.csv': readings('01'), 'sites.csv': STATIONS });
    await answerQuestions(page);
    await correctAndImport(page);
    await addReadings(page);
    await button(page, 'Rename Town').click();
    await answerName(page, 'City');
    await eventually(() => page.title()).toMatch(/^City/);
    await button(page, 'Delete City').click();
    await button(page.getByRole('dialog'), 'Delete').click();
    await page.getByText('This project has none yet').waitFor();
  },
);
