import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { simulatedTraffic } from '../../src-main/network/roads/simulated-traffic.ts';
import { mean, sum } from '../../src-main/numerics/statistics.ts';
import { checksumOf } from '../../src-main/store/dataset-encoding.ts';
import { kitsJson, kitsRefusal } from '../support/cli.ts';
import { outputOf, testWith } from '../support/programs.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { sharedPath, sharedTest } from '../support/shared-data.ts';
import { at, flagsOf, HIGH_STREET, highStreet } from './support.ts';

const featuresIn = (file) => JSON.parse(readFileSync(file, 'utf8')).features;

async function stored() {
  const file = scratch();
  const { call } = openProject(file('project.kits'));
  await call('data.import', { data: { files: highStreet(file) }, name: 'town' });
  return { file, call, data: { dataset: 'town' } };
}

testWith('ogrinfo')(
  'every stretch is exported as a line, with its own direction’s speed',
  async () => {
    const file = scratch();
    const flags = ['estimate', ...flagsOf(highStreet(file)), '--method', 'kriging'];
    const result = await kitsJson(...flags, '--out', file('map.geojson'));
    expect(result).toMatchObject({ alongRoads: true, mean: true, grid: null });
    expect(result.warnings.join()).toMatch(/No sensor is on a road of the class "trunk"/);
    const features = featuresIn(file('map.geojson'));
    const where = (direction) =>
      features.filter(({ properties }) => properties.direction === direction);
    for (const [direction, speed, sign] of [
      ['eastbound', 20, 1],
      ['westbound', 60, -1],
    ]) {
      expect(sum(where(direction).map(({ properties }) => properties.length_m))).toBeCloseTo(
        6000,
        -1,
      );
      for (const { properties, geometry } of where(direction)) {
        expect(properties).toMatchObject({ line: 'high', street: HIGH_STREET, lanes: 2 });
        expect(Math.abs(properties.estimate - speed)).toBeLessThan(6);
        expect(Math.sign(geometry.coordinates.at(-1)[0] - geometry.coordinates[0][0])).toBe(sign);
      }
    }
    expect(new Set(where('northbound').map(({ properties }) => properties.flag))).toEqual(
      new Set(['extrapolated']),
    );

    await kitsJson(...flags, '--out', file('map.kml'));
    expect(outputOf('ogrinfo', '-al', file('map.kml')).match(/LINESTRING/g)).toHaveLength(
      features.length,
    );
    expect(await kitsRefusal(...flags, '--grid', '100', '--out', file('map.tif'))).toMatch(
      /no value in the cells between/,
    );
  },
);

test('a target takes the direction that it is given, or that of the stretch that it names', async () => {
  const { file, call, data } = await stored();
  const targets = [
    ...['E', 'W', ''].map((direction) => ({
      id: `to ${direction}`,
      position: at(1, 0),
      attributes: { direction },
    })),
    { id: 'high#5r', position: null },
    { id: 'field', position: at(1, 2), road: { line: 99, km: 0, way: 1 } },
  ];
  const out = file('places.geojson');
  const { warnings } = await call('estimation.export', {
    data,
    method: 'kriging',
    places: { targets },
    mean: true,
    out,
  });
  expect(
    featuresIn(out)
      .slice(0, 4)
      .map(({ properties }) => properties.estimate),
  ).toEqual([20, 60, 40, 60].map((speed) => expect.closeTo(speed, -0.5)));
  expect(warnings.join()).toMatch(/1 target has no road within 300 m.*field/);
});

test('a frame has a value for each drawn stretch, and a moved sensor outdates the model', async () => {
  const { call, data } = await stored();
  await call('models.train', { data, method: 'kriging', name: 'k' });
  const { drawing } = await call('datasets.layout', { data });
  const [frame, quick] = [
    await call('estimation.frame', { data, model: 'k', step: 5 }),
    await call('estimation.frame', { data, model: 'k', step: 5, estimateOnly: true }),
  ];
  expect([frame.grid, frame.upper.length, quick.estimate]).toEqual([
    null,
    drawing.ids.length,
    frame.estimate,
  ]);
  drawing.names.forEach((name, stretch) => {
    if (name.startsWith(HIGH_STREET))
      expect(frame.estimate[stretch] > 40).toBe(name.endsWith('westbound'));
  });

  const streetAfterMove = async () => {
    await call('data.moveSensor', { name: 'town', sensor: 'E0' });
    return (await call('data.inspect', { data })).bySensor[0].snap.street;
  };
  expect(await streetAfterMove()).toBe(`${HIGH_STREET}, westbound`);
  expect(await call('models.list')).toMatchObject([{ outdated: 'earlier data' }]);
  expect(await streetAfterMove()).toBe(`${HIGH_STREET}, eastbound`);
  expect(await call('models.list')).toMatchObject([{ outdated: null }]);
});

test('a plan fills the gap in both directions, follows weights, and names the street', async () => {
  const { call, data } = await stored();
  const planned = async (brief) => (await call('planning.plan', { data, brief })).plan;
  const area = [
    [
      [
        [-1, -0.01],
        [7, -0.01],
        [7, 0.01],
        [-1, 0.01],
      ]
        .map((spot) => at(...spot))
        .map(({ lat, lon }) => [lon, lat]),
    ],
  ];
  const { sites, summary, map } = await planned({ add: 2, area });
  expect(sites.map(({ street }) => street).sort()).toEqual(
    ['eastbound', 'westbound'].map((way) => `${HIGH_STREET}, ${way}`),
  );
  for (const { lat, lon } of sites)
    expect([lat, lon > at(3, 0).lon && lon < at(5, 0).lon]).toEqual([0, true]);
  expect(summary).toContain('over the roads');
  expect(map.stretches.filter(Number.isNaN)).toHaveLength(4);

  const weights = [{ id: 'school', position: at(5, 0.02), attributes: { direction: 'W' } }];
  expect((await planned({ add: 1, weights })).sites).toMatchObject([
    { street: `${HIGH_STREET}, westbound`, lon: expect.closeTo(at(5, 0).lon, 2.5) },
  ]);
  for (const [north, way] of [
    [0.01, 'westbound'],
    [-0.01, 'eastbound'],
  ]) {
    const { sites: pinned } = await planned({ add: 1, pins: [{ position: at(4.1, north) }] });
    expect(pinned).toMatchObject([{ street: `${HIGH_STREET}, ${way}` }]);
  }
  const byTheBridge = await planned({ add: 1, pins: [{ position: at(3.1, 0.02) }] });
  expect(byTheBridge.sites[0].id).toMatch(/^bridge#/);
  await expect(planned({ add: 1, pins: [{ position: at(3, 9) }] })).rejects.toThrow(
    /from every road/,
  );
  const candidates = [{ id: 'field', position: at(4, 3) }];
  await expect(planned({ add: 1, candidates })).rejects.toThrow(
    /lies more than 300 m from every road/,
  );
});

test('a report draws the roads, and keeps a street’s name as text', async () => {
  const file = scratch();
  const flags = [
    '--methods',
    'kriging',
    '--seeds',
    '1',
    '--add',
    '2',
    '--out',
    file('report.html'),
  ];
  await kitsJson('report', ...flagsOf(highStreet(file)), ...flags);
  const html = readFileSync(file('report.html'), 'utf8');
  expect(html).toMatch(
    /7\.0 km in 2 lines.*2 pieces[^]*for every stretch of road[^]*--roads roads\.geojson/,
  );
  expect(html).toMatch(/(&lt;|&#60;)b(&gt;|&#62;)High/);
  expect(html).not.toContain(HIGH_STREET);
});

test('the example is the same each time, and its jams are better estimated along the roads', async () => {
  const network = simulatedTraffic();
  expect(checksumOf(simulatedTraffic())).toBe(checksumOf(network));
  const { call, add } = openProject(scratch()('project.kits'));
  const errorOn = async (data) =>
    (await call('evaluation.run', { data, methods: ['kriging'], seeds: [0] })).runs[0].mae;
  const byDistance = await errorOn(add('plain', { ...network, roads: null }));
  expect(await errorOn({ example: 'roads' })).toBeLessThan(0.7 * byDistance);
});

test('edges that run through junctions without positions are left to a grid', async () => {
  const file = scratch();
  const { roads, ...files } = highStreet(file);
  const spokes = ['E2', 'E3', 'E4', 'E5', 'W0', 'W1', 'W2'].map((id) => `${id},hub,2`);
  const edges = file('edges.csv', ['from,to,km', 'E0,E1,2', ...spokes].join('\n'));
  const { call } = openProject(file('project.kits'));
  expect(
    (await call('datasets.layout', { data: { files: { ...files, edges } } })).drawing,
  ).toBeNull();
});

const metr = (name) => sharedPath('data/metr-la-week', name);

sharedTest(
  'metr-la-week is kriged along its freeways as well as the reference does it',
  async () => {
    const files = {
      readings: [metr('readings.csv')],
      stations: metr('sensors-on-carriageways.csv'),
      roads: metr('freeways.geojson'),
    };
    const { summary } = await kitsJson(
      'evaluate',
      ...flagsOf(files),
      '--methods',
      'kriging',
      '--seeds',
      '0-4',
    );
    expect(summary[0].mae.mean).toBeLessThan(1.01 * 6.21);
    expect(Math.abs(summary[0].coverage90.mean - 0.9)).toBeLessThan(0.03);
  },
);

sharedTest(
  'a network of edges is drawn along them, and its retirement is told as an error of readings',
  async () => {
    const out = scratch()('edges.geojson');
    const flags = [
      '--readings',
      metr('readings.csv'),
      '--stations',
      metr('graph_sensor_locations.csv'),
      '--edges',
      metr('edges.csv'),
    ];
    await kitsJson(
      'estimate',
      ...flags,
      '--method',
      'kriging',
      '--at',
      '2012-03-06T08:00',
      '--out',
      out,
    );
    expect(
      featuresIn(out).filter(({ geometry }) => /LineString$/.test(geometry.type)),
    ).toHaveLength(206);
    const { summary, sites, retiredError } = await kitsJson('plan', ...flags, '--retire', '5');
    expect(retiredError).toBeCloseTo(mean(sites.map(({ measuredError }) => measuredError)), 9);
    expect(summary).toMatch(new RegExp(`mean absolute error of ${retiredError.toFixed(2)}\\.$`));
  },
);
