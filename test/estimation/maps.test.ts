import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cellAt } from '../../src-shared/domain/raster.ts';
import { writeContours } from '../../src-main/export/contours.ts';
import { writeGeoTiff } from '../../src-main/export/geotiff.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';
import { outputOf, testWith } from '../support/programs.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';

const gdalTest = testWith('gdalinfo');
const GRID = {
  west: 0.1,
  north: 0.1,
  cellWidthDegrees: 0.001,
  cellHeightDegrees: 0.001,
  columns: 3,
  rows: 2,
};
const band = (name, values) => ({ name, unit: 'µg/m³ <&>', values: Float32Array.from(values) });
const valuesAt = (file, { lat, lon }) =>
  outputOf('gdallocationinfo', '-valonly', '-wgs84', file, lon, lat).trim().split('\n').map(Number);

const TRIANGLE = [
  [
    [
      [8, 50],
      [8.28, 50],
      [8.28, 50.18],
    ],
  ],
];
const [INSIDE, OUTSIDE] = [
  { lat: 50.05, lon: 8.2 },
  { lat: 50.17, lon: 8.01 },
];

async function projectWithModel(steps = 60) {
  const file = scratch();
  const { add, call } = openProject(file('project.kits'));
  const network = networkOf(scatteredSites(30), steps, (step, sensor) =>
    step === 5 ? NaN : wave(step, sensor),
  );
  const stored = { data: add('data', network), model: 'model' };
  await call('models.train', { ...stored, name: 'model', method: 'kriging' });
  return { file, ask: (route, request) => call(route, { ...stored, ...request }) };
}

gdalTest('GDAL reads back the origin, size, row order and empty cell of a GeoTIFF', async () => {
  const file = scratch()('map.tif');
  const bands = [band('estimate', [NaN, 2, 3, 4, 5, 6]), band('lower', [NaN, 1, 2, 3, 4, 5])];
  await writeGeoTiff(file, { grid: GRID, bands, about: {} });
  const info = JSON.parse(outputOf('gdalinfo', '-json', file));
  expect(info).toMatchObject({
    size: [3, 2],
    geoTransform: [0.1, 0.001, 0, 0.1, 0, -0.001],
    stac: { 'proj:epsg': 4326 },
  });
  expect(info.bands).toMatchObject(bands.map(({ name, unit }) => ({ description: name, unit })));
  expect(valuesAt(file, { lat: 0.0995, lon: 0.1025 })).toEqual([3, 2]);
  expect(valuesAt(file, { lat: 0.0985, lon: 0.1005 })).toEqual([4, 3]);
  const empty = valuesAt(file, { lat: 0.0995, lon: 0.1005 });
  expect(empty.map(Math.fround)).toEqual(
    info.bands.map(({ noDataValue }) => Math.fround(noDataValue)),
  );
});

gdalTest(
  'the contours of a cone are valid discs of the right area, wound anticlockwise',
  async () => {
    const file = scratch()('contours.geojson');
    const cone = Array.from(
      { length: 1e4 },
      (_, cell) => 50 - Math.hypot((cell % 100) - 49.5, Math.floor(cell / 100) - 49.5),
    );
    await writeContours(file, {
      grid: { ...GRID, columns: 100, rows: 100 },
      bands: [band('cone', cone)],
      about: {},
    });
    const query =
      'SELECT ST_Area(geometry) AS area, ST_IsValid(geometry) AS valid FROM "cone contours" WHERE atLeast = 20';
    const answer = outputOf('ogrinfo', '-q', '-dialect', 'sqlite', '-sql', query, file);
    expect(answer).toMatch(/valid \(Integer\) = 1/);
    expect(/area \(Real\) = (\S+)/.exec(answer)[1] / (Math.PI * 0.03 ** 2)).toBeCloseTo(1, 2);
    const [[ring]] = JSON.parse(readFileSync(file, 'utf8')).features.at(-1).geometry.coordinates;
    expect(
      ring.slice(1).reduce((sum, [x, y], at) => sum + ring[at][0] * y - x * ring[at][1], 0),
    ).toBeGreaterThan(0);
  },
);

gdalTest('a clipped grid holds the field inside its area, in every map format', async () => {
  const { file, ask } = await projectWithModel();
  const at = '2024-01-01T12:00';
  const write = (out) =>
    ask('estimation.export', {
      places: { cellMetres: 500, area: TRIANGLE },
      from: at,
      to: at,
      limit: 0,
      out: file(out),
    });
  const { targets } = await write('map.tif');
  const [estimate, lower, upper, extrapolated, exceedance] = valuesAt(file('map.tif'), INSIDE);
  expect(Math.abs(estimate - wave(12, { position: INSIDE }))).toBeLessThan(1);
  expect([lower < estimate, estimate < upper, extrapolated, exceedance]).toEqual([
    true,
    true,
    0,
    expect.closeTo(1, 2),
  ]);
  expect(Math.max(...valuesAt(file('map.tif'), OUTSIDE))).toBeLessThan(-1e38);
  for (const out of ['map.geojson', 'map.kml']) {
    expect(outputOf('ogrinfo', '-so', '-al', (await write(out)).out)).toContain(
      `Feature Count: ${targets}\n`,
    );
  }
});

test("the window's frames follow the step, and say where there are no data", async () => {
  const { ask } = await projectWithModel();
  for (const step of [12, 30]) {
    const { grid, estimate } = await ask('estimation.frame', { step, area: TRIANGLE });
    expect(
      Math.abs(estimate[cellAt(grid, INSIDE)] - wave(step, { position: INSIDE })),
    ).toBeLessThan(1.5);
    expect(estimate[cellAt(grid, OUTSIDE)]).toBeNaN();
  }
  expect(await ask('estimation.frame', { step: 5 })).toMatchObject({ hasData: false });
  await expect(ask('estimation.frame', { step: 60 })).rejects.toThrow(/Choose from 0 to 59/);
});

test('a long series is thinned, with each value at its own time', async () => {
  const { ask } = await projectWithModel(3000);
  const site = { id: 'here', position: INSIDE };
  const { timesMs, estimate, thinned } = await ask('estimation.series', { site });
  expect([thinned, timesMs.length]).toEqual([true, 1000]);
  const [sensor] = scatteredSites(1);
  const { readings } = await ask('estimation.series', {
    site: sensor,
    range: { start: 4, end: 6 },
  });
  expect([...readings]).toEqual([Math.fround(wave(4, sensor)), NaN]);
  expect(estimate[700]).toBeCloseTo(wave((timesMs[700] - Date.UTC(2024, 0, 1)) / 3.6e6, site), 0);
  expect(await ask('estimation.series', { site, range: { start: 0, end: 50 } })).toMatchObject({
    thinned: false,
  });
});
