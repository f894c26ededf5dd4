import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { appendReadings } from '../../src-main/import/append.ts';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { messageFrom, plain, readingsAt, settingsFor } from './support.ts';

/** The first files are gone by the time that more are added, as an upload's are. */
async function appended([first, firstSettings], [more, moreSettings]) {
  const settings = settingsFor(first, firstSettings);
  const stored = { ...(await importNetwork(settings, ignoreProgress)), settings };
  for (const file of [...settings.readings, settings.stations].filter(Boolean)) rmSync(file);
  return plain(await appendReadings(stored, settingsFor(more, moreSettings), ignoreProgress));
}

test('new readings take the stored variable, marks, zone, date order and positions', async () => {
  const found = await appended(
    [
      'site,date,no2,o3\n007,30/03/2024,1,9\n007,31/03/2024,2,9',
      {
        variable: 'no2',
        missing: ['0'],
        timezone: 'Europe/Madrid',
        stations: 'id,lat,lon\n007,40,-3\n008,41,-3',
      },
    ],
    ['site,date,no2,o3\n7,02/04/2024,0,9\n8,02/04/2024,5,9'],
  );
  expect(found.series).toEqual({ '007': [1, 2, null, null], '008': [null, null, null, 5] });
  expect(found.times.at(-1)).toBe('2024-04-01T22:00:00Z');
  expect(found).toMatchObject({
    positions: { '008': [41, -3] },
    places: [],
    report: { sources: { length: 3 } },
  });
  expect(found.warnings).toContain('New to the dataset: "008"');
});

test('a new reading replaces a stored one and is counted, and a new gap does not', async () => {
  const found = await appended(
    [readingsAt('2024-03-02', '2024-03-03')],
    ['time,a\n2024-03-01,7\n2024-03-02,8\n2024-03-03,'],
  );
  expect(found).toMatchObject({ series: { a: [7, 8, 2] }, counts: { replaced: 1 } });
});

test('finer readings are collected into the stored steps', async () => {
  const found = await appended(
    [readingsAt('2024-03-01 00:00', '2024-03-01 01:00')],
    [readingsAt('2024-03-01 02:00', '2024-03-01 02:20', '2024-03-01 02:40')],
  );
  expect(found.series.a).toEqual([1, 2, 2]);
});

test('one late reading of an irregular logger goes to the step that it lies in', async () => {
  const clocks = ['00:00:10', '00:02:41', '00:05:03', '00:07:35'].map(
    (clock) => `2024-03-01 ${clock}`,
  );
  expect(
    (await appended([readingsAt(...clocks)], [readingsAt('2024-03-01 00:14:20')])).series.a,
  ).toEqual([1.5, 3.5, 1]);
});

test('months follow months', async () => {
  expect(
    (await appended([readingsAt('2024-01', '2024-02')], [readingsAt('2024-03')])).series.a,
  ).toEqual([1, 2, 1]);
});

test('a lone file is matched to its sensor by name', async () => {
  const file = (day) => `time,value\n2024-03-0${day},${day}`;
  const found = await appended(
    [{ 'log_12_march.csv': file(1), 'log_13_march.csv': 'time,value\n2024-03-01,5' }],
    [{ 'log_13_april.csv': file(2) }],
  );
  expect(found.series).toEqual({ 12: [1, null], 13: [5, 2] });
});

test.each([
  ['other sensors', 'time,x,y\n2024-03-03,1,2', /none of these sensors/],
  ['another unit', 'time,a (ppm)\n2024-03-03,1', /in "ppm".*in "ppb"/],
  ['a mistyped year', 'time,a\n2042-03-03,1', /2042.*mistyped/],
])('a file of %s is refused', async (_, more, message) => {
  expect(
    await messageFrom(appended(['time,a (ppb),b (ppb)\n2024-03-01,1,2\n2024-03-02,1,2'], [more])),
  ).toMatch(message);
});
