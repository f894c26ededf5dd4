import { existsSync, readFileSync } from 'node:fs';
import excel from 'exceljs';
import papa from 'papaparse';
import { expect, test } from 'vitest';
import { kitsJson, kitsRefusal } from '../support/cli.ts';
import { dataFlags, sitesCsv } from '../support/network-files.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';

const SENSORS = scatteredSites(20);
const CENTRE = { id: '007', position: { lat: 50.09, lon: 8.14 } };
const rowsIn = (file) => papa.parse(readFileSync(file, 'utf8').trim(), { header: true }).data;

/** Exports through the route, from a network stored for the purpose. */
async function exported(network, request, route = 'estimation.export') {
  const file = scratch();
  const { add, call } = openProject(file('project.kits'));
  const out = file(request.out ?? 'out.csv');
  return call(route, { data: add('data', network), method: 'kriging', ...request, out });
}

test('estimate writes the columns of its contract, near the truth and within its bounds', async () => {
  const file = scratch();
  const data = dataFlags(
    file,
    networkOf(SENSORS, 100, (step, sensor) => (step === 26 ? NaN : wave(step, sensor))),
  );
  const targets = file(
    'targets.csv',
    sitesCsv([CENTRE, { id: 'far', position: { lat: 53, lon: 8 } }]),
  );
  const period = ['--from', '2024-01-02', '--to', '2024-01-02T02:00'];
  const summary = await kitsJson(
    'estimate',
    ...data,
    '--targets',
    targets,
    '--method',
    'kriging',
    ...period,
    '--out',
    file('out.csv'),
  );

  expect(readFileSync(file('out.csv'), 'utf8')).toMatch(
    /^time,id,estimate,lower,upper,flag\n2024-01-02T00:00:00Z,007,/,
  );
  const [near, far, , , empty] = rowsIn(file('out.csv'));
  expect(Number(near.estimate)).toBeCloseTo(wave(24, CENTRE), 0);
  expect(Number(near.lower)).toBeLessThan(Number(near.upper));
  expect(far.flag).toBe('extrapolated');
  expect(far.upper - far.lower).toBeGreaterThan(near.upper - near.lower);
  expect(empty).toMatchObject({ estimate: '', lower: '', upper: '', flag: 'no data' });
  expect(summary).toMatchObject({
    steps: 3,
    stepsWithoutData: 1,
    targets: 2,
    extrapolatedTargets: 1,
  });
});

test('what cannot be estimated or written is refused before any training', async () => {
  const file = scratch();
  const refuse = (...words) =>
    kitsRefusal('estimate', '--example', '--out', file('out.csv'), ...words);
  expect(await refuse('--grid', '1')).toMatch(/Use cells of \d+ m or more/);
  expect(await refuse('--grid', '500', '--from', '2030-01-01')).toMatch(
    /readings run from 2025-01-06/,
  );
  expect(await refuse('--grid', '500', '--out', file('out.shp'))).toMatch(/\.csv.*\.tif/);
  expect(await refuse('--grid', '500', '--out', file('absent/out.tif'))).toMatch(
    /no such file or folder/,
  );
  expect(await refuse('--grid', '100', '--no-mean', '--out', file('out.xlsx'))).toMatch(
    /a sheet holds 1,048,575/,
  );
  expect(existsSync(file('out.csv'))).toBe(false);
  const targets = file('targets.csv', sitesCsv([CENTRE]));
  expect(await refuse('--targets', targets, '--out', targets)).toMatch(/also given as --targets/);
});

test("a period's mean is the mean of its steps", async () => {
  const request = { places: { targets: [CENTRE] }, to: '2024-01-01T09:00' };
  const steps = rowsIn((await exported(networkOf(SENSORS, 60), request)).out);
  const [mean] = rowsIn((await exported(networkOf(SENSORS, 60), { ...request, mean: true })).out);
  expect(Number(mean.estimate)).toBeCloseTo(
    steps.reduce((sum, row) => sum + Number(row.estimate), 0) / 10,
    3,
  );
  expect([mean.time, mean.until]).toEqual(['2024-01-01T00:00:00Z', '2024-01-01T09:00:00Z']);
});

test('with only road distances, the targets that need edges are named', async () => {
  const sites = [...'abcdef'].map((id) => ({ id, position: null }));
  const edges = sites
    .slice(1)
    .map(({ id }, at) => ({ from: sites[at].id, to: id, value: 100 + at }));
  const network = networkOf(sites.slice(0, 5), 40, (step, _, at) => step + at, {
    roads: { kind: 'distance', edges },
    places: [sites[5]],
  });
  await expect(exported(network, { places: { targets: [sites[5], CENTRE] } })).rejects.toThrow(
    /1 target needs edges.*: 007\./,
  );
  expect(rowsIn((await exported(network, { places: { unread: true } })).out)).toHaveLength(40);
});

test("users' text stays text in every format", async () => {
  const ids = ['=SUM(A1)', '<img src=x>', 'Müller 北京'];
  const places = { targets: ids.map((id) => ({ ...CENTRE, id })) };
  const write = async (out) =>
    (await exported(networkOf(SENSORS, 30), { places, to: '2024-01-01T00:00', out })).out;

  expect(rowsIn(await write('out.csv')).map(({ id }) => id)).toEqual([
    "'=SUM(A1)",
    ...ids.slice(1),
  ]);
  const book = await new excel.Workbook().xlsx.readFile(await write('out.xlsx'));
  expect(book.worksheets[0].getColumn(2).values.slice(2)).toEqual(ids);
  const { features } = JSON.parse(readFileSync(await write('out.geojson'), 'utf8'));
  expect(features.map(({ properties }) => properties.id)).toEqual(ids);
  expect(readFileSync(await write('out.kml'), 'utf8')).toContain('<name>&lt;img src=x&gt;</name>');
});

test("gaps are filled with the sensor's own offset, and marked; readings stay as they are", async () => {
  const truth = (step, sensor) => wave(step, sensor) + (sensor.id === 's3' ? 15 : 0);
  const isGap = (step, { id }) => step === 90 || (id === 's3' && step >= 40 && step < 50);
  const network = networkOf(SENSORS, 120, (step, sensor) =>
    isGap(step, sensor) ? NaN : truth(step, sensor),
  );
  const { out, ...counts } = await exported(network, {}, 'estimation.fillGaps');
  expect(counts).toMatchObject({ filledCells: 10, unfilledCells: 20 });
  rowsIn(out)
    .filter(({ id }) => id === 's3')
    .forEach(({ value, flag }, step) => {
      expect(flag).toBe(step === 90 ? 'no data' : isGap(step, SENSORS[3]) ? 'filled' : '');
      if (step !== 90)
        expect(Math.abs(value - truth(step, SENSORS[3]))).toBeLessThan(flag ? 3 : 1e-4);
    });
});
