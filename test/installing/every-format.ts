/** Takes a file of every readable format, through one installation, to every written format. */

import { cpSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import Papa from 'papaparse';
import { expect } from 'vitest';
import { RASTER_FORMATS, TABLE_FORMATS } from '../../src-main/export/formats.ts';
import { FORMATS } from '../../src-main/import/formats/formats.ts';
import { REPORT_FORMATS } from '../../src-main/report/writers/formats.ts';
import { fixture } from '../import/support.ts';
import { outputOf } from '../support/programs.ts';
import { sharedPath } from '../support/shared-data.ts';

/** What pandas, NumPy and GDAL wrote into the fixtures, at the first and last of three stations. */
const [FIRST, LAST] = [
  [1.5, 4, 7, 10],
  [3, 6, 9.25, 12],
];
const TIMES = ['--start', '2024-03-01', '--step', '5min'];

/** Readings, stations and other flags, with the formats that they stand for. */
const READ = [
  [['book.xlsx', 'points.ods'], 'workbook', 'spreadsheet'],
  [['frame.h5', 'points.shp.zip'], 'HDF5 file', 'shapefile'],
  [['long.parquet', 'points.kml'], 'Parquet file', 'KML file'],
  [['labelled.npz', 'points.geojson'], 'npz file', 'JSON file'],
  [['fortran.npy', 'points.csv', ...TIMES], 'npy file', 'text file'],
  [['records.json.gz', 'points.kmz'], 'JSON file', 'KML file'],
];

const rowsOf = (text) => Papa.parse(text, { header: true, skipEmptyLines: true }).data;

function layOutInputs(file) {
  cpSync(fixture('.'), file('.'), { recursive: true });
  for (const folder of ['data/molene', 'exports/kdd-beijing'])
    cpSync(sharedPath(folder), file(folder), { recursive: true });
  const records = FIRST.map((_, step) => ({
    time: new Date(Date.UTC(2024, 2, 1, 0, 5 * step)),
    ...{ '001': FIRST[step], '002': 5, '003': LAST[step] },
  }));
  file('records.json.gz', gzipSync(JSON.stringify(records)));
  file('points.kmz', zipSync({ 'doc.kml': readFileSync(fixture('points.kml')) }));
}

/** Inverse distance gives a sensor's own reading at its own place, so positions are checked too. */
async function readEveryFormat(kits, file) {
  expect(new Set(READ.flatMap(([, ...formats]) => formats))).toEqual(
    new Set(FORMATS.map(([name]) => name)),
  );
  const estimates = async (...flags) => {
    await kits('estimate', '--method', 'idw', '--out', 'read.csv', ...flags);
    return rowsOf(readFileSync(file('read.csv'), 'utf8')).map(({ estimate }) => Number(estimate));
  };
  file('ends.csv', 'id,lat,lon\nfirst,40.1,-3.1\nlast,40.3,-3.3\n');
  const wanted = [...FIRST, ...LAST].sort((a, b) => a - b).map((value) => expect.closeTo(value, 2));
  for (const [[readings, stations, ...flags]] of READ) {
    const data = ['--readings', readings, '--stations', stations, ...flags];
    const found = await estimates(...data, '--targets', 'ends.csv');
    expect(
      found.sort((a, b) => a - b),
      readings,
    ).toEqual(wanted);
  }

  // An agency's own export, with a workbook of stations in Chinese.
  file('aotizhongxin.csv', 'id,lat,lon\nthere,39.982,116.397\n');
  const beijing = [
    ...['--readings', 'exports/kdd-beijing/beijing_201802_201803_aq.csv', '--variable', 'PM2.5'],
    ...['--stations', 'exports/kdd-beijing/Beijing_AirQuality_Stations_cn.xlsx'],
  ];
  const place = ['--targets', 'aotizhongxin.csv', '--at', '2018-01-31T17:00Z'];
  expect(await estimates(...beijing, ...place)).toEqual([expect.closeTo(47, 2)]);
}

/** The library loads each decoder only when a file needs it. */
async function readRasters(kits, file) {
  file('soil.csv', readFileSync(sharedPath('data/meuse/stations.csv')));
  const flags = ['-q', '-co', 'COMPRESS=ZSTD'];
  outputOf('gdal_translate', ...flags, sharedPath('data/meuse/dist.tif'), file('dist.tif'));
  const survey = ['--readings', 'soil.csv', '--variable', 'zinc'];
  const map = ['--method', 'kriging', '--grid', '400', '--out', 'zinc.csv'];
  await kits('estimate', ...survey, '--raster', 'river=dist.tif', ...map);
  expect(rowsOf(readFileSync(file('zinc.csv'), 'utf8')).length).toBeGreaterThan(10);
}

async function readRoads(kits, file) {
  file('counts.csv', 'lat,lon,count\n60.170,24.940,5\n60.172,24.948,7\n60.167,24.944,9\n');
  file('town.osm.pbf', readFileSync(sharedPath('data/helsinki/Helsinki.osm.pbf')));
  outputOf('ogr2ogr', '-q', file('town.gpkg'), file('town.osm.pbf'), 'lines');
  for (const roads of ['town.osm.pbf', 'town.gpkg']) {
    await kits(
      'estimate',
      '--readings',
      'counts.csv',
      '--roads',
      roads,
      '--method',
      'idw',
      '--out',
      'roads.csv',
    );
    expect(readFileSync(file('roads.csv'), 'utf8'), roads).toContain('Mannerheimintie');
  }
}

/** As GDAL reads the column of estimates in a file's first layer. */
function estimatesIn(file) {
  const [, layer] = /^1: (.+?)(?: \(.*\))?$/m.exec(outputOf('ogrinfo', '-q', file));
  const rows = rowsOf(outputOf('ogr2ogr', '-f', 'CSV', '/vsistdout/', file, layer));
  return rows.map(({ estimate }) => Number(estimate));
}

const TEXT_OF = {
  '.pdf': (file) => outputOf('pdftotext', file, '-'),
  '.docx': (file) => strFromU8(unzipSync(readFileSync(file))['word/document.xml']),
  '.html': (file) => readFileSync(file, 'utf8'),
  '.htm': (file) => readFileSync(file, 'utf8'),
};

/** January in Brittany, in kelvins. */
const isMild = (value) => value > 275 && value < 287;

async function writeEveryFormat(kits, file) {
  const files = [
    '--readings',
    'data/molene/readings.csv',
    '--stations',
    'data/molene/stations.csv',
  ];
  await kits('import', ...files, '--name', 'molene', '--project', 'formats.kits');
  const data = ['--dataset', 'molene', '--project', 'formats.kits'];
  const map = (out, ...flags) =>
    kits('estimate', ...data, '--method', 'kriging', '--grid', '20000', '--out', out, ...flags);

  const tables = [];
  for (const extension of Object.keys(TABLE_FORMATS)) {
    await map(`map${extension}`);
    tables.push(estimatesIn(file(`map${extension}`)));
  }
  expect(tables[0].filter(isMild).length).toBeGreaterThan(20);
  for (const table of tables) expect(table).toEqual(tables[0].map((at) => expect.closeTo(at, 2)));

  for (const extension of Object.keys(RASTER_FORMATS)) {
    await map(`map${extension}`);
    const { bands } = JSON.parse(outputOf('gdalinfo', '-json', '-stats', file(`map${extension}`)));
    expect(bands[0].maximum).toBeCloseTo(Math.max(...tables[0]), 2);
  }
  await map('contours.geojson', '--contours');
  expect(outputOf('ogrinfo', '-al', file('contours.geojson'))).toContain('POLYGON');

  for (const extension of Object.keys(REPORT_FORMATS)) {
    const brief = ['--methods', 'kriging', '--seeds', '1', '--add', '2', '--title', 'Molène 气温'];
    await kits('report', ...data, ...brief, '--out', `report${extension}`);
    expect(TEXT_OF[extension](file(`report${extension}`))).toMatch(/Molène[^]*气温[^]*kriging/i);
  }
}

/** `kits(...words)` runs a command in the folder of `file`, and rejects if it fails. */
export async function passEveryFormat(kits, file) {
  layOutInputs(file);
  await readEveryFormat(kits, file);
  await readRasters(kits, file);
  await readRoads(kits, file);
  await writeEveryFormat(kits, file);
}
