import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openRaster } from '../../src-main/import/raster/open-raster.ts';
import { localPosition } from '../../src-shared/domain/local-frame.ts';
import { outputOf, testWith } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { sharedPath, sharedTest } from '../support/shared-data.ts';
import { messageFrom } from './support.ts';

const gdalTest = testWith('gdal_translate');
const [COLUMNS, ROWS] = [60, 40];
const ALPS = '-a_srs EPSG:4326 -a_ullr 10 47 11.2 46.2';

/** `make(flags)` writes a GeoTIFF whose pixels all differ, with GDAL's flags. A few are −9999. */
function rasters() {
  const file = scratch();
  const rows = Array.from({ length: ROWS }, (_, row) =>
    Array.from({ length: COLUMNS }, (_, column) =>
      (row + column) % 11 === 0 ? -9999 : row * COLUMNS + column + 0.25,
    ).join(' '),
  );
  const head = `ncols ${COLUMNS}\nnrows ${ROWS}\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -9999`;
  const source = file('source.asc', `${head}\n${rows.join('\n')}\n`);
  let count = 0;
  function make(flags, from = source, program = 'gdal_translate') {
    const out = file(`${count++}.tif`);
    const words = flags.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
    execFileSync(program, ['-q', ...words, from, out], { stdio: 'ignore' });
    return out;
  }
  return { file, source, make };
}

/** Evenly over an extent and a little beyond it. */
function positionsOver({ west, south, east, north }) {
  const share = (at, step) => ((at * step) % 1) * 1.1 - 0.05;
  return Array.from({ length: 200 }, (_, at) => ({
    lon: ((west + (east - west) * share(at + 1, 0.7548776662) + 540) % 360) - 180,
    lat: Math.min(89.9, Math.max(-89.9, south + (north - south) * share(at + 1, 0.569840291))),
  }));
}

function byGdal(file, positions) {
  const input = positions.map(({ lon, lat }) => `${lon} ${lat}\n`).join('');
  const flags = ['-valonly', '-wgs84', '-b', '1', file];
  const lines = execFileSync('gdallocationinfo', flags, { input, encoding: 'utf8' }).split('\n');
  return positions
    .map((_, at) => parseFloat(lines[at]))
    .map((value) => (value <= -9999 ? NaN : Math.fround(value)));
}

/** Datum shifts differ by metres between libraries, so a few points may fall in the next pixel. */
async function expectAsGdal(file, label, leastShare = 1) {
  const raster = await openRaster(file);
  const positions = positionsOver(raster.extent);
  const [values, wanted] = [[...(await raster.valuesAt(positions))], byGdal(file, positions)];
  const same = values.filter((value, at) => Object.is(Math.fround(value), wanted[at]));
  expect(wanted.filter(Number.isFinite).length, label).toBeGreaterThan(40);
  expect(same.length / values.length, label).toBeGreaterThanOrEqual(leastShare);
  expect(positions.map(await raster.within(raster.extent)), label).toEqual(values);
}

gdalTest('every way of storing pixels gives what GDAL reads', async () => {
  const { make } = rasters();
  const plain = make(ALPS);
  await expectAsGdal(plain, 'plain');
  const positions = positionsOver((await openRaster(plain)).extent);
  const valuesIn = async (file) => [...(await (await openRaster(file)).valuesAt(positions))];
  const wanted = await valuesIn(plain);
  for (const flags of [
    '-co COMPRESS=LZW -co PREDICTOR=3 -co BLOCKYSIZE=40',
    '-co COMPRESS=LZW -ot Float64 -co PREDICTOR=2 -co BLOCKYSIZE=40',
    '-co COMPRESS=ZSTD -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32 -co BIGTIFF=YES',
    '-co COMPRESS=DEFLATE -co PREDICTOR=2 -ot Int16 -co ENDIANNESS=BIG -co BLOCKYSIZE=7',
    '-co COMPRESS=PACKBITS -ot Int32 -b 1 -b 1 -co INTERLEAVE=BAND',
    '-b 1 -b 1 -b 1 -co COMPRESS=DEFLATE -co PREDICTOR=3',
    '-mo AREA_OR_POINT=Point',
    '-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES',
    '-a_nodata none -b 1 -b mask -co ALPHA=YES',
  ]) {
    const rounded = flags.includes('Int') ? wanted.map(Math.round) : wanted;
    expect(await valuesIn(make(flags, plain)), flags).toEqual(rounded);
  }
  for (const mark of ['nan', '-3.4028234e38', '-999.9'])
    expect(await valuesIn(make(`-dstnodata ${mark}`, plain, 'gdalwarp')), mark).toEqual(wanted);
  expect(await valuesIn(make('-a_scale 0.5 -a_offset 10', plain))).toEqual(
    wanted.map((value) => value / 2 + 10),
  );
});

gdalTest('a raster is placed by a code, by its own keys or by an ESRI string', async () => {
  const { make } = rasters();
  const corners = '-a_ullr 400000 300000 460000 260000';
  for (const system of [
    'EPSG:27700',
    'EPSG:2263',
    '"+proj=lcc +lat_1=33 +lat_2=45 +lat_0=39 +lon_0=-96 +x_0=1000 +datum=NAD83 +units=us-ft"',
    '"+proj=tmerc +lon_0=9.5 +k=0.9996 +x_0=500000 +ellps=intl +towgs84=-87,-98,-121"',
    '"+proj=sinu +R=6371007.181"',
    'ESRI:54009',
    'EPSG:3857 -co GEOTIFF_KEYS_FLAVOR=ESRI_PE',
  ])
    await expectAsGdal(make(`${corners} -a_srs ${system}`), system, 0.98);
  await expectAsGdal(make('-a_srs EPSG:3413 -a_ullr -300000 200000 300000 -200000'), 'pole');
});

gdalTest('a raster may be turned, run northwards, or cross 180°', async () => {
  const { file, source, make } = rasters();
  await expectAsGdal(make('-a_srs EPSG:4326 -a_ullr 10 46.2 11.2 47'), 'south up');
  await expectAsGdal(make('-a_srs EPSG:32660 -a_ullr 700000 300000 1000000 100000'), 'Pacific');
  const turned = `<VRTDataset rasterXSize="${COLUMNS}" rasterYSize="${ROWS}"><SRS>EPSG:32632</SRS>
    <GeoTransform>500000, 80, 60, 5200000, 60, -80</GeoTransform>
    <VRTRasterBand dataType="Float32"><NoDataValue>-9999</NoDataValue><SimpleSource>
    <SourceFilename>${source}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>`;
  await expectAsGdal(make('-of GTiff', file('turned.vrt', turned)), 'turned');

  const around = [177, -177].map((lon) => ({ lon, lat: 88 }));
  for (const [corners, wanted] of [
    ['0 90 360 -90', [29.25, 30.25]],
    ['-180 90 180 -90', [59.25, NaN]],
  ]) {
    const world = await openRaster(make(`-a_srs EPSG:4326 -a_ullr ${corners}`));
    expect([...(await world.valuesAt(around))]).toEqual(wanted);
    const lookup = await world.within({ west: 170, east: 190, south: 70, north: 89 });
    expect([...around, { lon: -177, lat: 84 }].map(lookup)).toEqual([
      ...wanted,
      corners[0] === '0' ? 90.25 : 60.25,
    ]);
  }
});

gdalTest('a window of too many pixels is thinned, and single positions stay exact', async () => {
  const { make } = rasters();
  const large = make(`${ALPS} -ot Int16 -outsize 5400 3600 -co TILED=YES`);
  const raster = await openRaster(large);
  const centre = { lon: 10 + 2.5 * 0.02, lat: 47 - 3.5 * 0.02 };
  expect((await raster.within(raster.extent))(centre)).toBe(182);
  expect([...(await raster.valuesAt([centre]))]).toEqual([182]);
  outputOf('gdaladdo', '-q', large, '2');
  expect(await messageFrom(raster.valuesAt([centre]))).toMatch(/changed/);
  const withOverview = await openRaster(large);
  expect(withOverview.checksum).not.toBe(raster.checksum);
  expect((await withOverview.within(raster.extent))(centre)).toBe(182);
});

gdalTest("in local metres, a raster's coordinates are the sites' own", async () => {
  const plain = rasters().make('-a_ullr 1000 40 1060 0');
  const localFrame = { x: 1000, y: 0 };
  const raster = await openRaster(plain, { localFrame });
  expect([...(await raster.valuesAt([localPosition(localFrame, 1003, 39)]))]).toEqual([63.25]);
  expect(await messageFrom(openRaster(plain))).toMatch(/no coordinate system.*--crs local/);
});

gdalTest('a picture, a TIFF without a place and one that is cut short are refused', async () => {
  const { file, make } = rasters();
  const refusal = (name) => messageFrom(openRaster(name));
  expect(await refusal(make(`${ALPS} -ot Byte -b 1 -b 1 -b 1`))).toMatch(/colour picture/);
  expect(await refusal(make(`${ALPS} -co PROFILE=BASELINE`))).toMatch(/where its pixels lie/);
  expect(await refusal(make(`${ALPS} -ot CInt16`))).toMatch(/cannot be read. Convert it/);
  const whole = readFileSync(make(ALPS));
  for (const bytes of [6, 100, 300, whole.length - 10])
    expect(await refusal(file('cut.tif', whole.subarray(0, bytes)))).toMatch(/cut.tif: .*damaged/);
});

test('what is no TIFF is refused', async () => {
  const file = scratch();
  expect(await messageFrom(openRaster(file('a.tif', 'id,lat')))).toMatch(/not a GeoTIFF/);
  expect(await messageFrom(openRaster(file('absent.tif')))).toMatch(/no such file/);
});

sharedTest('the real height models read as in GDAL', async () => {
  for (const name of ['catalonia-rain', 'colorado-tmax', 'croatia-temp', 'sic97'])
    await expectAsGdal(sharedPath('data', name, 'dem.tif'), name, 0.99);
  await expectAsGdal(sharedPath('data/meuse/dist.tif'), 'meuse', 0.98);
});
