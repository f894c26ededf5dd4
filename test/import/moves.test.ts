import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { appendReadings } from '../../src-main/import/append/append.ts';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { covariateColumns } from '../../src-main/network/covariate-columns.ts';
import { randomStream } from '../../src-main/numerics/random.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';
import { kitsJson, kitsRefusal } from '../support/cli.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { importPaths, plain, read, refusal, settingsFor } from './support.ts';

const fault = (name) => path.resolve(import.meta.dirname, '../fixtures/faults', name);
const [HOUR_MS, MARCH_MS] = [3_600_000, Date.UTC(2024, 2, 1)];
const _ = null;
const MOVED = 'a (from 2024-03-03)';

/** Sensor `a` reads the day of the month, on these days of March. */
const days = (...some) =>
  `time,a\n${some.map((day) => `2024-03-${String(day).padStart(2, '0')},${day}`).join('\n')}\n`;
const FOUR = days(1, 2, 3, 4);
const table = (...rows) => `id,lat,lon,from,to\n${rows.join('\n')}\n`;
const HISTORY = table('a,50,8,2020-01-01,2024-03-02', 'a,51,8,2024-03-03,');
const SPLIT = {
  series: { a: [1, 2, _, _], [MOVED]: [_, _, 3, 4] },
  positions: { a: [50, 8], [MOVED]: [51, 8] },
};

/** Hourly rows of a sensor, from its latitude at each hour. It reads the hour. */
const track = (id, hours, latAt, first = 0) =>
  Array.from({ length: hours }, (__, at) => first + at).map(
    (hour) => `${id},${isoTime(MARCH_MS + hour * HOUR_MS)},${latAt(hour)},8,${hour}`,
  );
const long = (...rows) => `id,time,lat,lon,value\n${rows.flat().join('\n')}\n`;
const countsOf = ({ series }) =>
  Object.fromEntries(
    Object.entries(series).map(([id, values]) => [id, values.filter((v) => v !== null).length]),
  );

async function appendedAll([first, firstSettings], ...additions) {
  const settings = settingsFor(first, firstSettings);
  let stored = { ...(await importNetwork(settings, ignoreProgress)), settings };
  for (const [more, moreSettings] of additions)
    stored = await appendReadings(stored, settingsFor(more, moreSettings), ignoreProgress);
  return plain(stored);
}

describe('a station table with dates', () => {
  test('station-history: the old site is estimated from its neighbours after the move', async () => {
    const [folder, out] = [fault('station-history'), scratch()('mean.csv')];
    await kitsJson(
      ...['estimate', '--readings', `${folder}/r.csv`, '--stations', `${folder}/s.csv`],
      ...['--targets', `${folder}/t.csv`, '--from', '2024-03-11', '--mean', '--out', out],
    );
    const [headings, cells] = readFileSync(out, 'utf8')
      .split(/\r?\n/)
      .map((line) => line.split(','));
    expect(Math.abs(Number(cells[headings.indexOf('estimate')]) - 11)).toBeLessThan(1);
  });

  test('the warning says what moved, how far and when, and dates are no covariates', async () => {
    const folder = fault('station-history');
    const found = await importPaths({ readings: [`${folder}/r.csv`], stations: `${folder}/s.csv` });
    expect(found.warnings).toContain('"S1" moved 8.1 km on 2024-03-11 (to "S1 (from 2024-03-11)")');
    expect(covariateColumns(found)).toEqual([]);
  });

  test.each([
    ['from and to', HISTORY],
    ['newest first', table('a,51,8,2024-03-03,', 'a,50,8,2020-01-01,2024-03-02')],
    ['a day in both', table('a,50,8,2020-01-01,2024-03-03', 'a,51,8,2024-03-03,9999-12-31')],
    ['day first', table('a,50,8,31/01/2020,02/03/2024', 'a,51,8,03/03/2024,present')],
    ['the order that joins the periods', table('a,50,8,1/1/2020,3/2/2024', 'a,51,8,3/3/2024,')],
    ['names of months', table('a,50,8,Jan 2020,2 March 2024', 'a,51,8,3 Mar 2024,NA')],
    ['spreadsheet days', table('a,50,8,43831,45353', 'a,51,8,45354,')],
    ['beginnings alone', 'id,lat,lon,valid_from\na,50,8,\na,51,8,2024-03-03'],
    ['ends alone', 'id,lat,lon,closed\na,51,8,\na,50,8,2024-03-02'],
    ['one date', 'id,lat,lon,date\na,50,8,2020-01-01\na,51,8,2024-03-03'],
    ['camel case', 'id,lat,lon,StartDate,EndDate\na,50,8,1.1.2020,2.3.2024\na,51,8,3.3.2024,'],
    [
      "DWD's headings",
      'Stations_id;Geogr.Breite;Geogr.Laenge;von_datum;bis_datum\n a; 50.0; 8.0;19690101;20240302\n a; 51.0; 8.0;20240303;        ',
    ],
  ])('splits a sensor: %s', async (__, stations) => {
    const found = await read(FOUR, { stations });
    expect(found).toMatchObject(SPLIT);
    expect(found.warnings).not.toMatch(/overlap|outside|more than one/);
  });

  test('only stays with readings are sensors', async () => {
    const found = await read(days(5, 6), { stations: HISTORY });
    expect([found.positions, found.places]).toEqual([{ a: [51, 8] }, []]);
    expect(found.warnings).not.toMatch(/moved/);
  });

  test('a station that comes back is its earlier site again', async () => {
    const stations = table(
      'a,50,8,,2024-03-02',
      'a,51,8,2024-03-03,2024-03-03',
      'a,50.0001,8,2024-03-04,',
    );
    const found = await read(FOUR, { stations });
    expect(found.series).toEqual({ a: [1, 2, _, 4], [MOVED]: [_, _, 3, _] });
    expect(found.warnings).toMatch(/on 2024-03-04 \(back to "a"\)/);
  });

  test.each([
    ['a named zone', '', { timezone: 'Asia/Tokyo' }],
    ['their offsets', '+09:00', {}],
  ])('dates are on the clock of the readings: %s', async (__, offset, settings) => {
    const readings = `time,a\n2024-03-02T23:00${offset},1\n2024-03-03T00:00${offset},2`;
    const { series } = await read(readings, { stations: HISTORY, ...settings });
    expect(series).toEqual({ a: [1, _], [MOVED]: [_, 2] });
  });

  test('a reading that ends at the move was taken before it', async () => {
    const { series } = await read(FOUR, { stations: HISTORY, stamps: 'end' });
    expect(series).toEqual({ a: [1, 2, 3, _], [MOVED]: [_, _, _, 4] });
  });

  test('readings outside every period are told of', async () => {
    const stations = table('a,50,8,2024-03-02,2024-03-02', 'a,51,8,2024-03-04,');
    const found = await read(FOUR, { stations });
    expect(found.series).toEqual({ a: [1, 2, _, _], 'a (from 2024-03-04)': [_, _, _, 4] });
    expect(found.counts.betweenSites).toBe(1);
    expect(found.warnings).toMatch(/were left out: "a" \(1 reading, first on 2024-03-03\)/);
    expect(found.warnings).toMatch(/nearest period: "a" \(1 reading, first on 2024-03-01\)/);
  });

  test.each(['id,lat,lon\na,50,8\na,51,8', table('a,50,8,2020-01-01,', 'a,51,8,2020-01-01,')])(
    'positions that no dates tell apart are told of, with the remedy',
    async (stations) => {
      const found = await read(FOUR, { stations });
      expect(found.positions).toEqual({ a: [50, 8] });
      expect(found.warnings).toMatch(/"a" \(111 km apart\), and no dates.*headed "from" and "to"/);
    },
  );

  test('a period without a position lends its readings to no other site', async () => {
    const found = await read(FOUR, { stations: HISTORY.replace('50,8', 'NA,8') });
    expect([found.series, found.positions]).toEqual([{ a: [_, _, 3, 4] }, { a: [51, 8] }]);
    expect(found.warnings).toMatch(/gives no position for the time of some readings/);
  });

  test('periods that overlap are told of', async () => {
    const stations = table('a,50,8,2020-01-01,2024-12-31', 'a,51,8,2024-03-03,');
    expect(await read(FOUR, { stations })).toMatchObject({
      ...SPLIT,
      warnings: expect.stringMatching(/periods of "a" at different positions overlap/),
    });
  });

  test.each([
    ['a,51,8,03/04/2024,', /line 3: "03\/04\/2024".*--date-order dmy/],
    ['a,51,8,2024-02-30,', /line 3: "2024-02-30" in column "from" is not a date/],
    ['a,51,8,2024-03-03,2023-01-01', /line 3: This period of "a" ends before it begins/],
  ])('the move %s is refused', async (row, message) => {
    const stations = table('a,50,8,2020-01-01,2024-03-02', row);
    expect(await refusal(FOUR, { stations })).toMatch(message);
  });

  test('numbers under "from" and "to" stay columns where no id repeats', async () => {
    const { sensors } = await read(FOUR, { stations: table('a,50,8,45000,45001') });
    expect(sensors[0].attributes).toEqual({ from: 45000, to: 45001 });
  });

  test('each site has its own capacity, columns and road', async () => {
    const corners = (lat) => [
      [7.99, lat],
      [8.01, lat],
    ];
    const features = [50, 50.01].map((lat) => ({
      type: 'Feature',
      properties: {},
      geometry: { type: 'LineString', coordinates: corners(lat) },
    }));
    const { sensors } = await read(FOUR, {
      stations: 'id,lat,lon,since,mw,height\na,50,8,2020-01-01,5,100\na,50.01,8,2024-03-03,7,300',
      capacity: 'mw',
      roads: scratch()('roads.geojson', JSON.stringify({ type: 'FeatureCollection', features })),
    });
    expect(
      sensors.map(({ capacity, attributes, road }) => [capacity, attributes, road.line]),
    ).toEqual([
      [5, { mw: 5, height: 100 }, 0],
      [7, { mw: 7, height: 300 }, 1],
    ]);
  });

  test('edges stay with the plain id, and may name a later site', async () => {
    const readings = 'time,a,b\n2024-03-02,1,2\n2024-03-03,3,4';
    const stations = `${HISTORY}b,52,8,,\n`;
    const matrix = await read(readings, { stations, edges: ',a,b\na,0,5\nb,6,0' });
    expect(matrix.warnings).toContain(`so "${MOVED}" has none`);
    const list = await read(readings, { stations, edges: `from,to,distance\na,b,5\n${MOVED},b,2` });
    expect(list.roads.edges.map(({ from }) => from)).toEqual(['a', MOVED]);
    expect(list.warnings).not.toMatch(/edge/);
  });
});

describe('positions in the readings', () => {
  const movedOnThird = (hour) => (hour < 48 ? 50 : 51);

  test('a sensor that stands elsewhere has moved, in any order of rows', async () => {
    const rows = track('a', 96, movedOnThird);
    for (const order of [rows, rows.toReversed()]) {
      const found = await read(long(order));
      expect([countsOf(found), found.positions]).toEqual([{ a: 48, [MOVED]: 48 }, SPLIT.positions]);
    }
  });

  test('so has one whose files give it different positions above their headings', async () => {
    const file = (lat, text) =>
      `Station: a\nLatitude: ${lat}\nLongitude: 8.0\n${text.replace(',a', ',no2')}`;
    const found = await read({
      '1.csv': file('50.0', days(1, 2)),
      '2.csv': file('51.0', days(3, 4)),
    });
    expect(found).toMatchObject(SPLIT);
  });

  test('readings on the way are left out, and counted', async () => {
    const latAt = (hour) => 50 + Math.min(1, Math.max(0, (hour - 43) / 5));
    const found = await read(long(track('a', 96, latAt)));
    expect([countsOf(found), found.counts.betweenSites]).toEqual([{ a: 44, [MOVED]: 48 }, 4]);
  });

  test.each([5, 40, 100])('jitter of %i m is no move, and hides none', async (metres) => {
    const random = randomStream(metres);
    const jitter = () => ((random() + random() + random() - 1.5) * 2 * metres) / 111_000;
    const found = await read(
      long(
        track('a', 96, (hour) => movedOnThird(hour) + jitter()),
        track('b', 96, () => 52 + jitter()),
      ),
    );
    expect(countsOf(found)).toEqual({ a: 48, b: 96, [MOVED]: 48 });
  });

  test.each([0, 30, 95])('a stray fix at hour %i is no move', async (stray) => {
    const found = await read(long(track('a', 96, (hour) => (hour === stray ? 53 : 50))));
    expect([countsOf(found), found.positions]).toEqual([{ a: 96 }, { a: [50, 8] }]);
    expect(found.warnings).toMatch(/taken as errors, and not as moves: "a" \(1 row\)/);
  });

  test('two instruments with one id are neither moved nor a vehicle', async () => {
    const found = await read(
      long(
        track('a', 9, () => 50),
        track('a', 9, () => 51),
      ),
    );
    expect(found.warnings).toMatch(/"a" more than one position.*--id-column/);
  });

  test('a move that the station table lacks is told of', async () => {
    const found = await read(long(track('a', 96, movedOnThird)), {
      stations: 'id,lat,lon\na,51,8',
    });
    expect(found.positions).toEqual({ a: [51, 8] });
    expect(found.warnings).toMatch(/a move of "a" \(111 km\) that the station table lacks/);
  });

  test('moving-sensor: vehicles are refused, and the remedy for fixed ones works', async () => {
    const file = fault('moving-sensor/r.csv');
    expect(await kitsRefusal('inspect', '--readings', file)).toMatch(
      /r\.csv: .*"bus1" moves 13 km and "bus2" moves 13 km\. A sensor on a vehicle has no site.*--ignore-columns/,
    );
    const { positions } = await read(readFileSync(file), {
      ignoreColumns: ['lat', 'long'],
      stations: 'id,lat,lon\nbus1,48,11\nbus2,48,12',
    });
    expect(positions).toEqual({ bus1: [48, 11], bus2: [48, 12] });
  });

  test('a vehicle without an id is refused, and its remedy makes a survey', async () => {
    const rows = readFileSync(fault('moving-sensor/r.csv'), 'utf8').replace(
      /,(deviceId|bus\d)/g,
      '',
    );
    expect(await refusal(rows)).toMatch(
      /56 positions, up to 13 km apart.*vehicle.*--layout survey/,
    );
    expect((await read(rows, { layout: 'survey', start: '2024-02-01' })).ids).toHaveLength(56);
  });

  test('a vehicle among fixed sensors is left out, and does not set the step', async () => {
    const bus = Array.from(
      { length: 600 },
      (__, minute) => `bus,${isoTime(MARCH_MS + minute * 60_000)},${50 + (minute % 40) / 400},8,1`,
    );
    const found = await read(
      long(
        bus,
        track('a', 4, () => 50),
      ),
    );
    expect(found).toMatchObject({ ids: ['a'], stepSeconds: 3600, counts: { onVehicles: 600 } });
    expect(found.warnings).toMatch(/"bus" moves 11 km.*left out/);
  });

  test('a bus that spends its nights and weekends at a depot is a vehicle', async () => {
    const isOut = (hour) => hour % 24 >= 7 && hour % 24 < 18 && hour % 168 < 120;
    const rows = track('bus', 336, (hour) => 50 + (isOut(hour) ? (1 + (hour % 5)) / 50 : 0));
    expect(await refusal(long(rows))).toMatch(/"bus" moves 11 km/);
  });
});

describe('adding readings', () => {
  const FIRST = [FOUR, { stations: HISTORY }];

  test('in a stored project, they go to the site of their time', async () => {
    const { call, store } = openProject(scratch()('p.kits'));
    await call('data.import', { name: 'town', data: { files: settingsFor(...FIRST) } });
    await call('data.append', { name: 'town', files: settingsFor(days(2, 3, 4, 5)) });
    const found = plain(store.datasets.load('town'));
    expect(found.series).toEqual({ a: [1, 2, _, _, _], [MOVED]: [_, _, 3, 4, 5] });
    expect(found.positions).toEqual(SPLIT.positions);
  });

  test('day by day, they give what one import gives', async () => {
    const stations = table(
      'a,50,8,,2024-03-02',
      'a,51,8,2024-03-03,2024-03-04',
      'a,50,8,2024-03-05,2024-03-06',
      'a,52,8,2024-03-07,',
    );
    const { series, positions, places } = await read(days(1, 2, 3, 4, 5, 6, 7, 8), { stations });
    for (const again of [{}, { stations }]) {
      const later = [3, 4, 5, 6, 7, 8].map((day) => [days(day), again]);
      const found = await appendedAll([days(1, 2), { stations }], ...later);
      expect([found.series, found.positions, found.places]).toEqual([series, positions, places]);
    }
  });

  test.each([
    ['the whole history', `${HISTORY}a,52,8,2024-03-06,\n`],
    ['that move alone', table('a,52,8,2024-03-06,')],
  ])('a further move splits again, from a table of %s', async (__, stations) => {
    const found = await appendedAll(FIRST, [days(5, 6), { stations }]);
    expect(found.series).toEqual({
      a: [1, 2, _, _, _, _],
      [MOVED]: [_, _, 3, 4, 5, _],
      'a (from 2024-03-06)': [_, _, _, _, _, 6],
    });
    expect(found.warnings).not.toMatch(/correct the position/);
  });

  test('a move that is told late takes the stored readings with it', async () => {
    const found = await appendedAll(
      [days(1, 2, 3), { stations: 'id,lat,lon\na,50,8' }],
      [days(4), { stations: HISTORY }],
    );
    expect(found).toMatchObject({ ...SPLIT, counts: { relocated: 1 } });
  });

  test('a table without dates corrects the site at which the station stands', async () => {
    const found = await appendedAll(FIRST, [days(5), { stations: 'id,lat,lon\na,51.5,8' }]);
    expect(found.positions).toEqual({ a: [50, 8], [MOVED]: [51.5, 8] });
    expect(found.series[MOVED]).toEqual([_, _, 3, 4, 5]);
  });

  test('earlier readings need the table again', async () => {
    const first = [days(3, 4), { stations: HISTORY }];
    expect((await appendedAll(first, [days(1, 2)])).warnings).toMatch(/elsewhere in earlier times/);
    expect((await appendedAll(first, [days(1, 2), { stations: HISTORY }])).series).toEqual({
      a: [_, _, 3, 4],
      'a (from 2020-01-01)': [1, 2, _, _],
    });
  });

  test('readings that name the sites are taken as they are', async () => {
    const found = await appendedAll(FIRST, [`time,a,${MOVED}\n2024-03-05,8,9`]);
    expect(found.series).toEqual({ a: [1, 2, _, _, 8], [MOVED]: [_, _, 3, 4, 9] });
  });

  test('a step that is collected again keeps the readings of each site apart', async () => {
    const stations = table('a,50,8,,', 'a,51,8,2024-03-01 10:00,2024-03-02 05:59');
    const hours = (from, to) =>
      `time,a\n${Array.from({ length: to - from }, (__, at) => `${isoTime(MARCH_MS + (from + at) * HOUR_MS)},1`).join('\n')}`;
    const found = await appendedAll(
      [hours(0, 14), { stations, step: '1d', combine: 'sum' }],
      [hours(8, 36)],
      [hours(26, 48)],
    );
    expect(found.series).toEqual({ a: [10, 18], 'a (from 2024-03-01 10:00)': [14, 6] });
  });

  test('a station that leaves and comes back within the last step is back', async () => {
    const stations = table('a,50,8,,', 'a,51,8,2024-03-01 02:00,2024-03-01 03:59');
    const hours = (...some) =>
      `time,a\n${some.map((hour) => `2024-03-01 0${hour}:00,1`).join('\n')}`;
    const found = await appendedAll(
      [hours(0, 1, 2, 3, 4), { stations, step: '1d', combine: 'sum' }],
      [hours(5, 6, 7)],
    );
    expect(found.series).toEqual({ a: [6], 'a (from 2024-03-01 02:00)': [2] });
  });

  test('a step that was all read after a move within it stays at the new site', async () => {
    const stations = table('a,50,8,,', 'a,51,8,2024-03-02 12:00,');
    const hours = (day, hour) => `2024-03-0${day} ${hour}:00,1\n2024-03-0${day} ${hour + 1}:00,1`;
    const found = await appendedAll(
      [`time,a\n${hours(1, 10)}\n${hours(2, 14)}`, { stations, step: '1d', combine: 'sum' }],
      [`time,a\n${hours(3, 10)}`, { stations }],
    );
    expect(found.series).toEqual({ a: [2, _, _], 'a (from 2024-03-02 12:00)': [_, 2, 2] });
  });

  test('positions in the readings show a move, and a return', async () => {
    const at = (lat, first) => [long(track('a', 48, () => lat, first))];
    const found = await appendedAll(at(50, 0), at(51, 48), at(51, 96), at(50, 144));
    expect([countsOf(found), found.positions]).toEqual([{ a: 96, [MOVED]: 96 }, SPLIT.positions]);
  });
});
