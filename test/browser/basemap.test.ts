import { expect, test } from 'vitest';
import { openArchive } from '../../src-main/basemap/open-archive.ts';
import { readOutlineLayer } from '../../src-main/basemap/outline-layer.ts';
import { SHAPE_STYLES } from '../../src-shared/presentation/basemap-style.ts';
import { scratch } from '../support/scratch.ts';
import { button, chooseFiles, eventually, goTo, mapColourAt } from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';
import { filledVectorTile, pmtilesOf, solidPng, writeMbtiles } from './tile-files.ts';
import { tileServer } from './tile-server.ts';

const [RED, BLUE] = ['#ff0000', '#0000ff'];

browserTest('tile files and layers are drawn, and are there after a restart', async () => {
  const file = scratch();
  const app = await windowForTest(file('project.kits'), 'settings');
  const { page } = app;

  const northAndSouth = [0, 1].flatMap((column) => [
    [1, column, 1, solidPng(RED)],
    [1, column, 0, solidPng(BLUE)],
  ]);
  await chooseFiles(page, 'Choose a tile file', writeMbtiles(file('a.mbtiles'), northAndSouth));
  await eventually(() => mapColourAt(page, 0.6, 0.2)).toBe(RED);
  await eventually(() => mapColourAt(page, 0.6, 0.9)).toBe(BLUE);

  const forest = pmtilesOf(filledVectorTile('park'), '<a href="#">&copy; The city</a>');
  await chooseFiles(page, 'Choose a tile file', file('b.pmtiles', forest));
  const river = '{"type": "LineString", "coordinates": [[0, 0], [10, 10]]}';
  await chooseFiles(page, 'Add a GeoJSON layer', file('River.geojson', river));
  await page.getByText('© The city').waitFor();
  await button(page, 'Remove the layer River').waitFor();

  await goTo(await app.restart(), 'Settings');
  await eventually(() => mapColourAt(page, 0.6, 0.2)).toBe(SHAPE_STYLES.green.light);
  await button(page, 'Remove the layer River').click();
  await button(page, 'Remove the layer River').waitFor({ state: 'detached' });
});

browserTest('a tile server hears nothing until online tiles are switched on', async () => {
  const { asked, template } = await tileServer(200, solidPng(RED));
  const { page } = await windowForTest(undefined, 'settings');
  await page.getByLabel('Tile address').fill(template);
  await button(page, 'Zoom in').click();
  await page.reload();
  expect(await page.getByLabel('Tile address').inputValue()).toBe(template);
  expect(await mapColourAt(page, 0.6, 0.5)).not.toBe(RED);
  expect(asked).toEqual([]);

  await page.getByLabel('Load tiles from a server').check();
  await eventually(() => mapColourAt(page, 0.6, 0.5)).toBe(RED);
  expect(asked[0]).toMatch(/\/\d+\/\d+\/\d+\.png$/);
});

test('a tile file that cannot be used says why', async () => {
  const file = scratch();
  const cutShort = pmtilesOf(filledVectorTile('water'), '').subarray(0, -5);
  await expect(openArchive(file('a.pmtiles', cutShort))).rejects.toThrow('cut short');
  await expect(openArchive(file('b.pmtiles', 'time,a,b'))).rejects.toThrow('not a tile file');
  await expect(openArchive(writeMbtiles(file('c.mbtiles'), []))).rejects.toThrow('no tiles');
  await expect(openArchive(file('gone.mbtiles'))).rejects.toThrow('no such file');
});

test('a layer keeps every line and point, without heights', async () => {
  const geometries = [
    { type: 'Point', coordinates: [1, 2, 300] },
    { type: 'MultiPolygon', coordinates: [[JSON.parse('[[0, 0], [4, 0], [4, 5], [0, 0]]')]] },
  ];
  const features = [{ type: 'GeometryCollection', geometries }, null].map((geometry) => ({
    type: 'Feature',
    geometry,
  }));
  const text = `\uFEFF${JSON.stringify({ type: 'FeatureCollection', features })}`;
  expect(await readOutlineLayer(scratch()('Wards.geojson', text))).toEqual({
    name: 'Wards',
    lines: [Float32Array.of(0, 0, 4, 0, 4, 5, 0, 0)],
    points: Float32Array.of(1, 2),
  });
});

test.for([
  ['id,lat,lon', 'not GeoJSON'],
  ['{"type": "FeatureCollection", "features": []}', 'no shapes'],
  ['{"type": "Point", "coordinates": [500000, 5400000]}', 'not longitudes and latitudes'],
])('the layer %s is refused', async ([text, cause]) => {
  await expect(readOutlineLayer(scratch()('layer.geojson', text))).rejects.toThrow(cause);
});
