import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { appendReadings } from '../../src-main/import/append/append.ts';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { latestReadings } from '../../src-main/network/raw-readings.ts';
import { randomInteger, randomStream } from '../../src-main/numerics/random.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';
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

const SUMMED = { step: '1d', combine: 'sum' };
const hourRows = (hours, valueAt = (hour) => hour) =>
  hours.map((hour) => `${isoTime(Date.UTC(2024, 2, 1, hour))},${valueAt(hour)}`);
const hoursCsv = (...given) => ['time,a', ...hourRows(...given)].join('\n');
const span = (start, end) => Array.from({ length: end - start }, (_, hour) => start + hour);

test.each(['sum', 'mean'])(
  'pieces in any order give the %s that one file would',
  async (combine) => {
    const random = randomStream(1);
    for (let round = 0; round < 20; round++) {
      const settings = { step: '1d', combine, stamps: round % 2 ? 'end' : 'begin' };
      const known = new Map();
      const piece = (length) => {
        const start = randomInteger(random, 80);
        const hours = span(start, start + length).filter((hour, at) => at < 2 || random() < 0.9);
        for (const hour of hours) known.set(hour, randomInteger(random, 100));
        return hoursCsv(hours, (hour) => known.get(hour));
      };
      const first = settingsFor(piece(30), settings);
      let stored = await importNetwork(first, ignoreProgress);
      for (let more = 0; more < 4; more++) {
        const next = settingsFor(piece(3 + randomInteger(random, 30)));
        stored = await appendReadings({ ...stored, settings: first }, next, ignoreProgress);
      }
      const all = hoursCsv([...known.keys()], (hour) => known.get(hour));
      const { series } = plain(await importNetwork(settingsFor(all, settings), ignoreProgress));
      expect(plain(stored).series.a).toEqual(
        series.a.map((value) => value && expect.closeTo(value, 3)),
      );
    }
  },
);

test('one row at a time adds up, and daily totals replace hours', async () => {
  const settings = settingsFor(
    hoursCsv(span(0, 24), () => 1),
    SUMMED,
  );
  let stored = { ...(await importNetwork(settings, ignoreProgress)), settings };
  const add = async (text) => {
    stored = { ...(await appendReadings(stored, settingsFor(text), ignoreProgress)), settings };
    return plain(stored).series.a;
  };
  for (const hour of [24, 25]) await add(hoursCsv([hour], () => 2));
  expect(await add(hoursCsv([26], () => 2))).toEqual([24, 6]);
  expect(await add('time,a\n2024-03-01,30\n2024-03-02,40')).toEqual([30, 40]);
});

test('a step whose raw readings are not stored is never replaced by part of one', async () => {
  const settings = settingsFor(
    hoursCsv(span(0, 60), () => 1),
    SUMMED,
  );
  const stored = { ...(await importNetwork(settings, ignoreProgress)), settings, raw: undefined };
  const add = (...hours) =>
    appendReadings(stored, settingsFor(hoursCsv(span(...hours), () => 2)), ignoreProgress);
  expect(await messageFrom(add(60, 96))).toMatch(/only part of the step at 2024-03-03/);
  expect(await messageFrom(add(48, 54))).toMatch(/only part of the step at 2024-03-03/);
  expect(plain(await add(30, 72))).toMatchObject({
    series: { a: [24, 24, 48] },
    counts: { keptSteps: 1 },
  });
});

test('only the latest whole steps keep their raw readings, and always the last', () => {
  const walkOf = (counts) => (visit) =>
    counts.forEach((count, step) => span(0, count).forEach((at) => visit(step, at, 1)));
  expect(latestReadings(walkOf([10, 600_000, 500_000, 20]), 4, 1).cells).toHaveLength(500_020);
  expect(latestReadings(walkOf([10, 1_000_001]), 2, 1).cells).toHaveLength(1_000_001);
});

test('corrected positions and edges are taken, and said to be', async () => {
  const found = await appended(
    [
      'time,a,b,c\n2024-03-01,1,2,3',
      {
        stations: 'id,lat,lon\na,40,-3\nb,41,-3\nc,42,-3',
        edges: 'from,to,distance\na,b,10\nb,c,20',
      },
    ],
    [
      'time,a\n2024-03-02,1',
      { stations: 'id,lat,lon\nb,41.5,-3', edges: 'from,to,distance\nb,c,25\nc,d,5' },
    ],
  );
  expect(found).toMatchObject({
    positions: { a: [40, -3], b: [41.5, -3] },
    counts: { addedEdges: 2 },
  });
  expect(found.roads.edges.map(({ value }) => value)).toEqual([10, 25, 5]);
  expect(found.warnings).toMatch(/correct the position of "b", by up to 56 km/);
  expect(found.warnings).not.toMatch(/No edge touches/);
});

test('positions among the readings correct those that came from there, and no station table', async () => {
  const rows = (day, lat) =>
    `id,time,lat,lon,value\na,2024-03-0${day},${lat},-3,1\nb,2024-03-0${day},41,-3,2`;
  expect((await appended([rows(1, 40)], [rows(2, 40.5)])).positions.a).toEqual([40.5, -3]);
  const stations = 'id,lat,lon\na,39,-3\nb,41,-3';
  expect(await appended([rows(1, 40), { stations }], [rows(2, 40)])).toMatchObject({
    positions: { a: [39, -3] },
    warnings: expect.stringMatching(/put "a" elsewhere than the station table/),
  });
});

test.each([
  [{ step: '1h' }, /take the dataset's step/],
  [{ combine: 'mean' }, /is a sum/],
])('%j is refused where it would not apply', async (given, message) => {
  expect(
    await messageFrom(appended([hoursCsv(span(0, 24)), SUMMED], [hoursCsv(span(24, 48)), given])),
  ).toMatch(message);
});

test("the zone of the times' offsets is found, and lasts through an append", async () => {
  const stamps = (day, offset) =>
    [0, 6, 12, 18].map((hour) => `2023-11-${day}T${String(hour).padStart(2, '0')}:00:00${offset}`);
  const hourly = ['00:00:00-07:00', '01:00:00-07:00', '01:00:00-08:00', '02:00:00-08:00'].map(
    (time) => `2023-11-05T${time}`,
  );
  const changing = await appended(
    [readingsAt(...hourly)],
    [readingsAt('2023-11-05T03:00:00-08:00')],
  );
  expect([changing.time.timezone, changing.series.a]).toEqual([
    'America/Los_Angeles',
    [1, 2, 3, 4, 1],
  ]);
  const steady = await appended(
    [readingsAt(...stamps('10', '+05:30'))],
    [readingsAt(...stamps('11', '+05:30'))],
  );
  expect([steady.time.timezone, steady.times.length, steady.times[0]]).toEqual([
    'UTC+5:30',
    8,
    '2023-11-09T18:30:00Z',
  ]);
});

test('a lone row at midnight is one more reading of the stored cadence', async () => {
  const days = span(1, 15).map((day) => `2024-02-${String(day).padStart(2, '0')},1`);
  const monthly = [['time,a', ...days].join('\n'), { step: '1mo', combine: 'sum' }];
  expect((await appended(monthly, ['time,a\n2024-02-15,1'])).series.a).toEqual([15]);
  const ending = [hoursCsv(span(1, 24), () => 1), { ...SUMMED, stamps: 'end' }];
  expect((await appended(ending, [hoursCsv([24], () => 1)])).series.a).toEqual([24]);
  const corrected = await appended(
    [hoursCsv(span(0, 24), () => 1), SUMMED],
    [hoursCsv([0], () => 2)],
  );
  expect([corrected.series.a, corrected.warnings]).toEqual([
    [25],
    expect.stringMatching(/reading of 1 h/),
  ]);
});

test.each(['begin', 'end'])(
  'readings at another cadence replace those of their time, stamped at the %s',
  async (stamps) => {
    const every = (minutes, [start, end], value) => {
      const offsets = span((60 * start) / minutes, (60 * end) / minutes).map(
        (at) => minutes * (at + Number(stamps === 'end')),
      );
      return [
        'time,a',
        ...offsets.map((minute) => `${isoTime(Date.UTC(2024, 2, 1, 0, minute))},${value}`),
      ].join('\n');
    };
    const settings = { ...SUMMED, stamps };
    expect(
      (await appended([every(10, [0, 24], 1), settings], [every(60, [6, 12], 12)])).series.a,
    ).toEqual([144 + 36]);
    expect(
      (await appended([every(60, [0, 24], 6), settings], [every(10, [6, 12], 2)])).series.a,
    ).toEqual([144 + 36]);
  },
);

test('a dataset that begins as one row collects the rest of its step', async () => {
  const found = await appended([hoursCsv([0], () => 1), SUMMED], [hoursCsv(span(1, 30), () => 1)]);
  expect(found.series.a).toEqual([24, 6]);
});

test('files that begin in a repeated hour are warned of', async () => {
  const at = (...hours) => readingsAt(...hours.map((hour) => `2023-10-29 0${hour}:00`));
  const first = [at(0, 1, 2), { timezone: 'Europe/Berlin' }];
  expect((await appended(first, [at(2, 3)])).warnings).toMatch(/hour that the clocks repeated/);
  expect((await appended(first, [at(2, 2, 3)])).warnings).not.toMatch(/repeated/);
});
