import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { readSites } from '../../src-main/import/read-sites.ts';
import { inspectionOf } from '../../src-main/service/data/inspection.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { sharedPath, sharedTest } from '../support/shared-data.ts';
import { importPaths, messageFrom } from './support.ts';

/**
 * Each folder is given whole. The figures are from pandas, told each file's layout column by column:
 * [sensors, steps, readings], [min, max, mean], one reading, and one position as the file has it.
 */
const FOLDERS = {
  'exports/epa-aqs-daily': {
    variable: 'PM2.5',
    size: [5, 365, 1470],
    range: [-0.4, 44.3, 7.5832],
    reading: ['245100040', '2019-12-31T00:00Z', 2.7],
    position: [39.297733, -76.604603],
  },
  'exports/sensor-community': {
    variable: 'P2',
    size: [6, 288, 1719],
    range: [2.53, 407.135, 28.768],
    reading: ['15092', '2018-11-05T00:00Z', 5.05],
    position: [56.963, -2.211],
  },
  'exports/purpleair': {
    variable: 'pm2.5_cf_1',
    size: [3, 5594, 16_782],
    range: [0.213, 142.495, 26.4755],
    reading: ['159965', '2023-06-17T03:50Z', 38.933],
    position: null,
  },
  'exports/uk-air': {
    size: [1, 8784, 8737],
    range: [-0.00401, 63.62911, 6.7563],
    reading: ['Dundee Mains Loan', '2024-01-02T00:00Z', 2.61267],
    position: [56.475434, -2.959861],
  },
  'exports/dwd-cdc': {
    variable: 'TT_TU',
    size: [1, 13_200, 13_033],
    range: [-9.9, 36.8, 12.3501],
    reading: ['01443', '2023-01-18T23:00Z', -0.7],
    position: [48.0233, 7.8344],
  },
  'exports/madrid-region': {
    variable: '6',
    size: [6, 24, 118],
    range: [0.3, 3.2, 0.6034],
    reading: ['28102001', '2026-05-13T09:00Z', 0.4],
    position: [40 + 17 / 60 + 15.3 / 3600, -3 - 13 / 60 - 16 / 3600],
  },
  'exports/kdd-beijing': {
    variable: 'PM2.5',
    size: [35, 1416, 46_350],
    range: [3, 1574, 74.8532],
    reading: ['aotizhongxin_aq', '2018-01-31T17:00Z', 47],
    position: [39.982, 116.397],
  },
  'exports/caltrans-pems': {
    variable: 'Flow',
    size: [1, 1497, 1497],
    range: [12, 432, 143.1743],
    reading: ['759685', '2023-10-27T00:05Z', 96],
    position: null,
  },
  'exports/nrel-solar-plant': {
    size: [1, 19_999, 19_999],
    range: [0, 27.8, 4.2996],
    reading: ['Actual_34.05_-86.05_2006_DPV_36MW_5_Min', '2006-03-11T10:30Z', 9.3],
    position: [34.05, -86.05],
  },
  'data/aqi36': {
    size: [36, 8759, 273_553],
    range: [1, 500, 83],
    reading: ['001002', '2014-05-01T02:00Z', 85],
    position: [40.00395, 116.20531],
  },
  'data/nrel-al': {
    size: [137, 105_120, 14_401_440],
    range: [0, 90.1, 6.3527],
    reading: ['30.55_-87.55_UPV_80MW', '2006-12-31T23:50Z', 0],
    position: [30.55, -87.55],
  },
  'data/metr-la-week': {
    size: [207, 2016, 417_312],
    range: [1, 70, 58.8914],
    reading: ['767541', '2012-03-07T23:50Z', 66.556],
    position: [34.11621, -118.23799],
  },
  'data/pems-bay-16': {
    size: [16, 52_128, 833_840],
    range: [3, 80.4, 62.4012],
    reading: ['400017', '2017-06-30T23:50Z', 66.5],
    position: [37.253303, -121.94544],
  },
  'data/molene': {
    size: [43, 744, 31_875],
    range: [270.45, 289.55, 281.3508],
    reading: ['22092001', '2014-01-31T22:00Z', 283.05],
    position: [48.40333, -3.14667],
  },
  'data/de-pm10': {
    size: [70, 4383, 149_151],
    range: [0, 274.333, 17.6973],
    reading: ['DENI063', '2009-12-30T00:00Z', 19.547],
    position: [53.52418, 9.68503],
  },
};

const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));

for (const [folder, { variable, size, range, reading, position }] of Object.entries(FOLDERS)) {
  sharedTest(`reads ${folder}`, async () => {
    const { network, report } = await importNetwork(
      { readings: [sharedPath(folder)], variable },
      ignoreProgress,
    );
    const { sensors, steps, missingShare, min, max, mean } = inspectionOf(network, report);
    expect([sensors, steps, Math.round(sensors * steps * (1 - missingShare))]).toEqual(size);
    expect([min, max, mean]).toEqual(near(range));
    const [id, time, value] = reading;
    const sensor = network.sensors.findIndex((site) => site.id === id);
    expect(
      network.values[network.time.timesMs.indexOf(Date.parse(time)) * sensors + sensor],
    ).toBeCloseTo(value, 4);
    const found = network.sensors[sensor].position;
    expect(found && [found.lat, found.lon]).toEqual(position && near(position, 6));
    if (variable)
      expect(await messageFrom(importPaths({ readings: [sharedPath(folder)] }))).toMatch(
        new RegExp(`--variable: .*${variable}`),
      );
  });
}

sharedTest('every other folder is read, or refused in plain words', async () => {
  const folders = ['data', 'exports'].flatMap((top) =>
    readdirSync(sharedPath(top)).map((name) => `${top}/${name}`),
  );
  for (const folder of folders.filter((each) => !(each in FOLDERS))) {
    await importNetwork({ readings: [sharedPath(folder)] }, ignoreProgress).then(
      ({ network }) => expect(network.values.some(Number.isFinite), folder).toBe(true),
      (error) => expect(error, folder).toBeInstanceOf(InputError),
    );
  }
});

sharedTest('names points without an id by their station name', async () => {
  const sites = await readSites(sharedPath('exports/geojson-stations'));
  expect(sites).toHaveLength(39);
  expect(sites[0]).toMatchObject({ id: 'Barrie', position: { lat: 44.382361, lon: -79.702306 } });
});

sharedTest(
  'a workbook with Chinese headings and sections gives the stations of its CSV',
  async () => {
    const stationsIn = (extension) =>
      readSites(sharedPath('exports/kdd-beijing', `Beijing_AirQuality_Stations_cn.${extension}`));
    expect(await stationsIn('xlsx')).toEqual(await stationsIn('csv'));
  },
);

sharedTest('UTM coordinates agree with the degrees beside them', async () => {
  const file = sharedPath('exports/madrid-region/stations_from_official_source_2025-09-30.csv');
  const [[projected], [degrees]] = [
    await readSites(file, { crs: 'EPSG:25830' }),
    await readSites(file),
  ];
  expect(projected.position).not.toEqual(degrees.position);
  expect(Object.values(projected.position)).toEqual(near(Object.values(degrees.position)));
});

sharedTest('long lists of stations and edges are read whole', async () => {
  expect(
    await readSites(sharedPath('exports/caltrans-pems/d04_text_meta_2021_10_16.txt')),
  ).toHaveLength(3991);
  const { network } = await importNetwork(
    { readings: [sharedPath('data/pems-bay-16')] },
    ignoreProgress,
  );
  expect([network.roads.kind, network.roads.edges.length, network.places.length]).toEqual([
    'distance',
    8358,
    309,
  ]);
});
