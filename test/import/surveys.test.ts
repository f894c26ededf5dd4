import { expect, test } from 'vitest';
import { writeTable } from '../../src-main/export/formats.ts';
import { appendReadings } from '../../src-main/import/append/append.ts';
import { Findings } from '../../src-main/import/findings.ts';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { fault } from '../study/support.ts';
import { scratch } from '../support/scratch.ts';
import { sharedPath, sharedTest } from '../support/shared-data.ts';
import { importPaths, lines, messageFrom, plain, read, refusal, settingsFor } from './support.ts';

const readFault = (folder, settings = {}) =>
  importPaths({ readings: [fault(folder, 'r.csv')], ...settings });
const meanOf = ({ values }) => values.reduce((total, value) => total + value) / values.length;

const TUBES = lines`
  id,lat,lon,NO2 (µg/m3),elevation,kind
  a,52.1,5.1,10.5,3,road
  b,52.2,5.2,20,4,park
  c,52.3,5.3,,5,road
`;

test('a table with positions and no times is one undated step, and its other columns describe the sites', async () => {
  const survey = await read(TUBES);
  expect(survey).toMatchObject({ variable: 'NO2', unit: 'µg/m3', stepSeconds: 0 });
  expect([...survey.time.timesMs]).toEqual([0]);
  expect(survey.series).toEqual({ a: [10.5], b: [20] });
  expect([...survey.sensors, ...survey.places].map(({ attributes }) => attributes)).toEqual([
    { elevation: 3, kind: 'road' },
    { elevation: 4, kind: 'park' },
    { elevation: 5, kind: 'road' },
  ]);
  expect(survey.detected.layout).toBe('survey');
  expect((await read(TUBES, { variable: 'elevation' })).series).toEqual({ a: [3], b: [4], c: [5] });
});

test('rows without ids are numbered, and --start dates them', async () => {
  const survey = await readFault('snapshot-category', { start: '2023-06-01' });
  expect(survey.ids).toEqual(Array.from({ length: 12 }, (_, at) => String(at + 1)));
  expect(survey.times).toEqual(['2023-06-01T00:00:00Z']);
  expect(survey.sensors[1].attributes).toEqual({ cover: 'wood' });
  expect(await messageFrom(readFault('snapshot-category', { step: '1d' }))).toMatch(/--start/);
});

test('a survey asks for its variable, and for the system of its x and y', async () => {
  const findings = new Findings();
  const asked = importNetwork(
    { readings: [fault('snapshot-xy', 'r.csv')] },
    ignoreProgress,
    findings,
  );
  expect(await messageFrom(asked)).toMatch(/--variable: "Facies", "Porosity" and "Perm"/);
  expect(findings.variables).toEqual(['Facies', 'Porosity', 'Perm']);
  const variable = 'Porosity';
  expect(await messageFrom(readFault('snapshot-xy', { variable }))).toMatch(/--crs local/);
  const survey = await readFault('snapshot-xy', { variable, crs: 'local' });
  expect([survey.ids.length, survey.times.length]).toEqual([12, 1]);
});

test.each([{}, { start: '2024-01-01', step: '1d' }])(
  'repeats of a site are averaged, with %j',
  async (settings) => {
    const survey = await readFault('snapshot-repeat', settings);
    expect([survey.times.length, meanOf(survey), survey.counts.repeated]).toEqual([1, 19.5, 2]);
  },
);

test('without headings, a survey asks for its columns', async () => {
  expect(await messageFrom(readFault('snapshot-no-header'))).toMatch(
    /--lat-column and --lon-column/,
  );
  const asSeries = await readFault('snapshot-no-header', { start: '2024-01-01', step: '1d' });
  expect(asSeries.warnings).toMatch(/--layout survey/);
  const survey = await readFault('snapshot-no-header', {
    latColumn: '3',
    lonColumn: '2',
    crs: 'local',
  });
  expect([survey.ids.length, meanOf(survey)]).toEqual([10, 121.5]);
});

test('one date on all rows is one dated step, in the Dutch grid as GDAL places it', async () => {
  const survey = await readFault('snapshot-dated-xy', { crs: 'EPSG:28992' });
  expect([survey.ids.length, meanOf(survey), survey.times]).toEqual([
    12,
    193.5,
    ['2024-01-01T00:00:00Z'],
  ]);
  expect(survey.positions[0]).toEqual([expect.closeTo(52.03831, 4), expect.closeTo(5.31433, 4)]);
});

test('tubes are placed by their OS grid references, and their own table can describe them', async () => {
  const tubes = await readFault('tube-years', { crs: 'EPSG:27700' });
  expect([Object.values(tubes.positions).filter(Boolean).length, tubes.times.length]).toEqual([
    10, 5,
  ]);
  const described = await readFault('tube-years', {
    crs: 'EPSG:27700',
    stations: fault('tube-years', 'r.csv'),
  });
  expect(described.sensors[0].attributes['Site Type']).toBe('Roadside');
});

test('ids and values are a survey with a station table, whose copy of the variable is no attribute', async () => {
  const stations = 'id,lat,lon,height,no2\n1,52.1,5.1,7,10\n2,52.2,5.2,8,20\n3,52.3,5.3,9,30\n';
  for (const table of [
    'id,no2,kind\n1,10,road\n2,20,park\n',
    'id,date,no2,kind\n1,2024-01-01,10,road\n2,2024-01-01,20,park\n3,2024-01-01,,park\n',
  ]) {
    const survey = await read(table, { stations });
    expect(survey.series).toEqual({ 1: [10], 2: [20] });
    expect(survey.sensors[1]).toEqual({
      id: '2',
      position: { lat: 52.2, lon: 5.2 },
      attributes: { height: 8, kind: 'park' },
    });
  }
  expect(await refusal('lat,lon,no2\n52.1,5.1,3.5\n52.2,5.2,4\n', { stations })).toMatch(
    /--id-column, or leave out --stations/,
  );
});

test('a survey may be its own station table, or lie beside notes', async () => {
  const settings = settingsFor(TUBES);
  const { sensors } = await importPaths(settings);
  expect((await importPaths({ ...settings, stations: settings.readings[0] })).sensors).toEqual(
    sensors,
  );
  expect(
    (
      await read({
        'a.csv': TUBES,
        'readme.txt': 'Diffusion tubes\nExposed for a year by the city\n',
      })
    ).sensors,
  ).toEqual(sensors);
  expect(await refusal({ 'a.csv': TUBES, 'b.csv': TUBES })).toMatch(/several could be a survey/);
});

test.each(['xlsx', 'geojson', 'kml'])('a survey reads from .%s', async (extension) => {
  const file = scratch()(`survey.${extension}`);
  const rows = [
    ['a', 52.1, 5.1, 1.234, 'road'],
    ['b', 52.2, 5.2, 20, 'park'],
  ];
  await writeTable(file, {
    name: 'Tubes',
    columns: ['id', 'lat', 'lon', 'no2', 'kind'],
    rows,
    rowCount: 2,
  });
  const survey = await importPaths({ readings: [file] });
  expect(survey.series).toEqual({ a: [1.234], b: [20] });
  expect(survey.sensors[1]).toMatchObject({
    position: { lat: 52.2, lon: 5.2 },
    attributes: { kind: 'park' },
  });
});

test('titles, units, marks, detection limits, flags and totals count as in a series', async () => {
  const table = lines`
    Soil samples
    sample_id;lat;lon;lead;status
    ;deg;deg;mg/kg;
    101;52,1;5,1;<0,5;ok
    102;52,2;5,2;-999;ok
    107;52,3;5,3;7,5;invalid
    108;52,4;5,4;900;ok
    109;52,5;5,5;2,5;ok
    Mean;;;227;
  `;
  expect(await refusal(table)).toMatch(/line 4.*--below-limit/);
  const survey = await read(table, { belowLimit: 'half', max: 100 });
  expect(survey.series).toEqual({ 101: [0.25], 109: [2.5] });
  expect(survey.unit).toBe('mg/kg');
  expect(survey.counts).toEqual({ notes: 3, belowLimit: 1, marked: 1, flagged: 1, outOfRange: 1 });
  expect(await refusal(`${TUBES}d,52.4,5.4,1,5,6,road\n`)).toMatch(/line 5: The row has 7 cells/);
});

test('a column may name the variable of each row', async () => {
  const table =
    'site,lat,lon,parameter,value\na,52.1,5.1,lead,1\na,52.1,5.1,zinc,2\nb,52.2,5.2,lead,3\nb,52.2,5.2,zinc,4\n';
  expect((await read(table, { variable: 'zinc' })).series).toEqual({ a: [2], b: [4] });
});

test('an id that stands for several positions is an attribute', async () => {
  const survey = await read('site,lat,lon,ph\nfarm,52.1,5.1,6\nfarm,52.2,5.2,7\nwood,52.3,5.3,5\n');
  expect(survey.series).toEqual({ 1: [6], 2: [7], 3: [5] });
  expect(survey.warnings).toMatch(/"site" gives one id to several positions/);
});

test('samples of different days are a series, with advice that makes them a survey', async () => {
  const table =
    'id,date,lat,lon,ph\na,2024-05-01,52.1,5.1,6\nb,2024-05-02,52.2,5.2,7\nc,2024-05-03,52.3,5.3,5\n';
  expect((await read(table)).warnings).toMatch(/--layout survey and its date in --start/);
  for (const settings of [{ layout: 'survey', start: '2024-05-01' }, { ignoreColumns: ['date'] }])
    expect((await read(table, settings)).series).toEqual({ a: [6], b: [7], c: [5] });
});

test('dates that describe the sites are attributes, and a variable may be mostly words', async () => {
  const table = lines`
    id,lat,lon,lead,zinc,installed
    a,52.1,5.1,BDL,1,2020-01-02
    b,52.2,5.2,BDL,2,2019-05-06
    c,52.3,5.3,3,2,2021-01-01
  `;
  const { sensors } = await read(table, { variable: 'lead', missing: ['BDL'] });
  expect(sensors).toMatchObject([{ id: 'c', attributes: { zinc: 2, installed: '2021-01-01' } }]);
});

test('a series without times stays a series', async () => {
  const table = `id,lat,lon,v\n${'a,52.1,5.1,1\nb,52.2,5.2,2\n'.repeat(6)}`;
  expect(await refusal(table)).toMatch(/--start .* --step/);
  expect((await read(table, { start: '2024-01-01', step: '1h' })).times).toHaveLength(6);
});

test('an outlier of an undated survey has no date, and too many rows are refused', async () => {
  const rows = (count) =>
    Array.from({ length: count }, (_, at) => `${50 + at / 1e4},5.5,${at % 7}\n`).join('');
  expect((await read(`lat,lon,v\n${rows(40)}50.001,5.6,9000\n`)).warnings).toMatch(
    /worst is 9,?000\. /,
  );
  expect(await refusal(`lat,lon,v\n${rows(21_000)}`)).toMatch(/more than 20,000 rows/);
});

test('only dated surveys can be joined', async () => {
  async function appended(first, more) {
    const settings = settingsFor(TUBES, first);
    const stored = { ...(await importNetwork(settings, ignoreProgress)), settings };
    return plain(await appendReadings(stored, settingsFor(TUBES, more), ignoreProgress));
  }
  const start = '2024-01-01';
  expect(await messageFrom(appended({}, { start }))).toMatch(/dataset is a survey without a date/);
  expect(await messageFrom(appended({ start }, {}))).toMatch(/Date it with --start/);
  expect((await appended({ start }, { start: '2024-01-02' })).series.b).toEqual([20, 20]);
});

sharedTest('the real surveys are read', async () => {
  for (const [file, settings, sites] of [
    ['data/de-nl-no2/stations.csv', { variable: 'no2' }, 482],
    ['data/sic97/stations.csv', { crs: 'local' }, 467],
    ['exports/meuse-survey', { variable: 'zinc', crs: 'EPSG:28992' }, 155],
  ])
    expect((await importPaths({ readings: [sharedPath(file)], ...settings })).ids).toHaveLength(
      sites,
    );
});
