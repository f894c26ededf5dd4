import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeContours } from '../../src-main/export/contours.ts';
import { checkTableFile, writeTable } from '../../src-main/export/formats.ts';
import { writeGeoTiff } from '../../src-main/export/geotiff.ts';
import { appendReadings } from '../../src-main/import/append/append.ts';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { openRaster } from '../../src-main/import/raster/open-raster.ts';
import { readArea } from '../../src-main/import/read-area.ts';
import { readSites, readTargets } from '../../src-main/import/read-sites.ts';
import { greatCircleKm } from '../../src-main/network/sphere.ts';
import {
  LOCAL_METRES_PER_DEGREE,
  localMetres,
  localPosition,
} from '../../src-shared/domain/local-frame.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { outputOf, testWith } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { fixture, importPaths, messageFrom, read, refusal, settingsFor } from './support.ts';

const ROOM = path.resolve(import.meta.dirname, '../fixtures/faults/local-xy');
const localFrame = { x: 1000, y: 2000 };
const metresOf = (sites, frame = localFrame) =>
  sites.map(({ position }) => localMetres(frame, position));
const collection = (...geometries) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: geometries.map((geometry, at) => ({
      type: 'Feature',
      properties: { id: `f${at}` },
      geometry,
    })),
  });
const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
  [from, from],
];

test('a room is in metres with --crs local, and a warning says so without it', async () => {
  const room = await importPaths({ readings: [ROOM], crs: 'local' });
  expect(room).toMatchObject({ localFrame: { x: 0, y: 0 }, warnings: '' });
  expect(metresOf(room.sensors, room.localFrame)[1]).toEqual({ x: 14, y: 4 });
  expect((await importPaths({ readings: [ROOM] })).warnings).toMatch(/--crs local/);
  const long = 'id,time,x,y,v\na,2024-01-01,2,3,1\na,2024-01-02,2,3,2\n';
  expect((await read(long)).warnings).toMatch(/--crs local/);
});

test('sites far from the origin keep their distances, and x and y come before degrees', async () => {
  const table = 'lat,lon,x,y,v\n60,10,601000,6650000,1\n61,11,604000,6654000,2\n';
  const { sensors, localFrame } = await read(table, { crs: 'local' });
  expect(localFrame).toEqual({ x: 600_000, y: 6_650_000 });
  expect(greatCircleKm(sensors[0].position, sensors[1].position)).toBeCloseTo(5, 4);
  expect(await refusal('lat,lon,v\n60,10,1\n61,11,2\n', { crs: 'local' })).toMatch(
    /headings x and y/,
  );
});

test('metres may have separators of thousands, and a warning says where that is unclear', async () => {
  const crs = 'local';
  const { sensors } = await read('x,y,v\n"1,200","8,000",1.5\n900,"7,000",2\n', { crs });
  expect(metresOf(sensors, { x: 0, y: 0 })[0]).toEqual({ x: 1200, y: 8000 });
  expect((await read('x,y,v\n5,"8,000",1\n9,"7,000",2\n', { crs })).warnings).toMatch(
    /read as 8\./,
  );
  expect(await refusal('x,y,v\nabout 5,8,1\n9,7,2\n4,3,2\n', { crs })).toMatch(/line 2: "about 5"/);
});

test('added readings keep the stored frame, and no other system can join it', async () => {
  const day = (date, id, y) => `id,time,x,y,v\n${id},${date},10,${y},1\n`;
  async function appended(first, more) {
    const settings = settingsFor(day('2024-01-01', 'a', 300_000), first);
    const stored = { ...(await importNetwork(settings, ignoreProgress)), settings };
    return (
      await appendReadings(stored, settingsFor(day('2024-01-02', 'b', 5), more), ignoreProgress)
    ).network;
  }
  const [local, dutch] = [{ crs: 'local' }, { crs: 'EPSG:28992' }];
  const network = await appended(local, {});
  expect(metresOf(network.sensors, network.localFrame)).toEqual([
    { x: 10, y: 300_000 },
    { x: 10, y: 5 },
  ]);
  expect(await messageFrom(appended(local, dutch))).toMatch(/in local metres/);
  expect(await messageFrom(appended(dutch, local))).toMatch(/local metres cannot be used/);
});

test('sites and areas are in the metres of their data', async () => {
  const file = scratch();
  const sites = file('t.csv', 'id,x,y\np,3,4\n');
  expect(metresOf(await readSites(sites, { localFrame }))).toEqual([{ x: 3, y: 4 }]);
  const area = file('a.geojson', collection({ type: 'Polygon', coordinates: [square(0, 20)] }));
  const [lon, lat] = (await readArea(area, { localFrame }))[0][0][2];
  expect(localMetres(localFrame, { lat, lon })).toEqual({ x: 20, y: 20 });
  for (const degrees of [file('d.csv', 'id,lat,lon\np,3,4\n'), fixture('points.kml')])
    expect(await messageFrom(readSites(degrees, { localFrame }))).toMatch(
      /latitudes and longitudes/,
    );
  expect(await messageFrom(readSites(sites, { localFrame, crs: 'EPSG:27700' }))).toMatch(
    /leave out --crs/,
  );
  expect(await messageFrom(readArea(area, { crs: 'local' }))).toMatch(/places on Earth/);
});

test('a target that is a polygon has its area, with its holes', async () => {
  const holed = [square(1, 5), square(2, 3)];
  const content = collection(
    null,
    { type: 'Point', coordinates: [7, 8] },
    { type: 'Polygon', coordinates: holed },
    { type: 'MultiPolygon', coordinates: [[square(1, 2)], [square(3, 4)]] },
  );
  const targets = await readTargets(scratch()('t.geojson', content));
  expect(Object.fromEntries(targets.map(({ id, area }) => [id, area]))).toEqual({
    f2: [holed],
    f3: [[square(1, 2)], [square(3, 4)]],
  });
});

test('tables are written in metres, and KML is refused', async () => {
  const file = scratch();
  const { lat, lon } = localPosition(localFrame, 3, 4.5);
  const rows = [
    ['p', lat, lon, 7],
    ['q', null, null, 8],
  ];
  const table = { name: 'Room', columns: ['id', 'lat', 'lon', 'v'], rows, rowCount: 2, localFrame };
  await writeTable(file('t.csv'), table);
  expect(readFileSync(file('t.csv'), 'utf8')).toBe('id,x,y,v\np,3,4.5,7\nq,,,8\n');
  await writeTable(file('t.geojson'), table);
  expect(metresOf((await readSites(file('t.geojson'), { localFrame })).slice(0, 1))).toEqual([
    { x: 3, y: 4.5 },
  ]);
  expect(() => checkTableFile(file('t.kml'), table)).toThrow(/local metres/);
});

testWith('gdalinfo')('a map is written in metres, with no place on Earth', async () => {
  const file = scratch();
  const { lat: north, lon: west } = localPosition(localFrame, 10, 30);
  const cell = 5 / LOCAL_METRES_PER_DEGREE;
  const grid = {
    west,
    north,
    cellWidthDegrees: cell,
    cellHeightDegrees: cell,
    columns: 2,
    rows: 2,
  };
  const bands = ['estimate', 'lower'].map((name) => ({
    name,
    unit: '',
    values: Float32Array.of(1, 2, 3, 4),
  }));
  const raster = { grid, bands, about: {}, localFrame };
  await writeGeoTiff(file('m.tif'), raster);
  const { geoTransform, coordinateSystem } = JSON.parse(
    outputOf('gdalinfo', '-json', file('m.tif')),
  );
  expect(geoTransform).toEqual([10, 5, 0, 30, 0, -5]);
  expect(coordinateSystem.wkt).toMatch(/^ENGCRS[^]*metre/);
  const again = await openRaster(file('m.tif'), { localFrame });
  expect([...(await again.valuesAt([localPosition(localFrame, 11, 21)]))]).toEqual([3]);
  await writeContours(file('c.geojson'), raster);
  expect(outputOf('ogrinfo', '-al', '-so', file('c.geojson'))).toMatch(
    /Extent: \(10\.0+, 20\.0+\) - \(20\.0+, 30\.0+\)/,
  );
});
