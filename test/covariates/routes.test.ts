import { readFileSync, renameSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cellCentre } from '../../src-shared/domain/raster.ts';
import { writeGeoTiff } from '../../src-main/export/geotiff.ts';
import { mean } from '../../src-main/numerics/statistics.ts';
import { drawField, exponential } from '../kriging/fields.ts';
import { fault, rowsIn, textOf } from '../study/support.ts';
import { kitsJson, kitsRefusal } from '../support/cli.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { heightAt, hills, withValues } from './support.ts';

const GRID = {
  west: 7.9,
  north: 50.3,
  cellWidthDegrees: 0.002,
  cellHeightDegrees: 0.002,
  columns: 250,
  rows: 200,
};

async function rasterAt(file, valueAt = heightAt, grid = GRID) {
  const values = new Float32Array(grid.columns * grid.rows).map((_, cell) =>
    valueAt(cellCentre(grid, cell)),
  );
  await writeGeoTiff(file, {
    grid,
    bands: [
      { name: 'h', unit: '', values },
      { name: 'other', unit: '', values },
    ],
    about: {},
  });
  return { file };
}

function project(network = hills(30, 20)) {
  const file = scratch();
  const { add, call } = openProject(file('p.kits'));
  return { file, call, data: add('hills', network) };
}

const filesIn = (folder) => ({
  readings: [fault(folder, 'r.csv')],
  stations: fault(folder, 's.csv'),
});

async function estimateFor(folder, request) {
  const { file, call } = project();
  const out = file('out.csv');
  const { warnings } = await call('estimation.export', {
    data: { files: filesIn(folder) },
    out,
    mean: true,
    ...request,
  });
  return { warnings: warnings.join('\n'), rows: rowsIn(out) };
}

describe('places', () => {
  const places = { targetsFile: fault('elevation', 't.csv') };

  test('a summit and a valley differ by their heights', async () => {
    const { rows } = await estimateFor('elevation', {
      places,
      covariates: [{ name: 'elevation' }],
    });
    expect(rows.map(({ estimate, flag }) => [Number(estimate).toFixed(1), flag])).toEqual([
      ['-1.9', 'extrapolated'],
      ['12.1', ''],
    ]);
  });

  test('without the covariate, a warning names its column', async () => {
    expect((await estimateFor('elevation', { places })).warnings).toMatch(
      /"elevation" is not used, and would help: 6\.5 lower for each 1,000 m/,
    );
  });

  test('a note says that estimates cross a barrier', async () => {
    const { warnings } = await estimateFor('barrier', {
      places: { cellMetres: 250, areaFile: fault('barrier', 'area.geojson') },
    });
    expect(warnings).toMatch('2 separate parts, and estimates cross between them');
  });

  test('a polygon gets the mean over its area', async () => {
    const { rows } = await estimateFor('polygon-target', {
      places: { targetsFile: fault('polygon-target', 't.geojson') },
    });
    expect(rows.map(({ id, estimate }) => [id, Number(estimate).toFixed(1)])).toEqual([
      ['Harbour ward', '34.1'],
    ]);
  });
});

test('trying the columns finds the two that matter, in plain terms, and chooses nothing', async () => {
  const { call, data } = project(hills(40, 20));
  const { trials, suggested } = await call('covariates.try', { data });
  const sentences = Object.fromEntries(trials.map(({ name, sentence }) => [name, sentence]));
  expect(suggested.sort()).toEqual(['height', 'land']);
  expect(sentences.height).toMatch(
    /^0\.[56]\d °C colder for each 100 m; error down \d+% beside land$/,
  );
  expect(sentences.land).toMatch(/^[23]\.\d °C warmer at "Town" than at "Field"; error down/);
  expect(sentences.noise).toBe('no clear effect');
  expect((await call('study.get', { data })).covariates).toEqual([]);
});

describe('a map', () => {
  const covariates = [{ name: 'height' }, { name: 'land' }];

  test('follows its raster and its stated category, and says what it lacks without them', async () => {
    const { file, call, data } = project();
    const raster = await rasterAt(file('dem.tif'));
    await call('models.train', { data, name: 'm', method: 'kriging', covariates });
    async function mapWith(chosen) {
      const request = {
        data,
        model: 'm',
        covariates: chosen,
        places: { cellMetres: 2000 },
        out: file('map.csv'),
      };
      const { warnings } = await call('estimation.export', request);
      return { warnings: warnings.join('\n'), rows: rowsIn(file('map.csv')) };
    }
    const [town, field, bare] = [
      await mapWith([
        { name: 'height', raster },
        { name: 'land', assumed: 'town' },
      ]),
      await mapWith([
        { name: 'height', raster },
        { name: 'land', assumed: 'Field' },
      ]),
      await mapWith(undefined),
    ];
    const errors = field.rows.map(({ estimate, lat, lon }) =>
      Math.abs(estimate - (15.17 - 0.006 * heightAt({ lat, lon }))),
    );
    expect(mean(errors)).toBeLessThan(0.35);
    expect(
      mean(town.rows.map(({ estimate }, at) => estimate - field.rows[at].estimate)),
    ).toBeCloseTo(3, 0);
    expect(town.warnings).toMatch('The map is as at a site whose land is "Town".');
    expect(bare.rows.every(({ flag }) => flag === 'extrapolated')).toBe(true);
    expect(bare.warnings).toMatch(/There is no height for \d+ cells[^]*give a raster/);
  });

  test('is drawn anew once its raster changes, and names a raster that has gone', async () => {
    const { file, call, data } = project();
    const chosen = [{ name: 'dem', raster: await rasterAt(file('dem.tif')) }];
    await call('models.train', { data, name: 'm', method: 'kriging', covariates: chosen });
    const frame = () => call('estimation.frame', { data, model: 'm', step: 0 });
    const before = await frame();
    await rasterAt(file('dem.tif'), (position) =>
      position.lat > 50.185 ? 3000 : heightAt(position),
    );
    expect(Math.min(...(await frame()).estimate)).toBeLessThan(Math.min(...before.estimate) - 3);
    expect(await call('models.list')).toMatchObject([{ outdated: 'other settings' }]);
    const request = { data, model: 'm', places: { cellMetres: 4000 } };
    expect((await call('estimation.export', { ...request, out: file('map.tif') })).outdated).toBe(
      'other settings',
    );
    await expect(call('estimation.export', { ...request, out: file('dem.tif') })).rejects.toThrow(
      'is the raster of dem',
    );
    renameSync(file('dem.tif'), file('moved.tif'));
    await expect(frame()).rejects.toThrow(/dem\.tif: The project's raster of dem has been moved/);
  });
});

test.each([
  [
    'misses the sensors',
    heightAt,
    { ...GRID, west: 20 },
    /dem\.tif: The raster misses every sensor: it covers latitudes 49\.9 to 50\.3 and longitudes 20 to 20\.5/,
  ],
  ['is all no-data', () => NaN, GRID, /dem\.tif: The raster holds only no-data at the sensors/],
  [
    'is in feet beside a column in metres',
    (position) => heightAt(position) / 0.3048,
    GRID,
    /not one quantity in one unit/,
  ],
])('a raster that %s is refused, and the study stays', async (_, valueAt, grid, message) => {
  const { file, call, data } = project();
  const covariates = [{ name: 'height', raster: await rasterAt(file('dem.tif'), valueAt, grid) }];
  await expect(call('study.change', { data, changes: { covariates } })).rejects.toThrow(message);
  expect((await call('study.get', { data })).covariates).toEqual([]);
});

test.each([
  [{ name: 'heigth' }, /no column "heigth".*Choose among "height", "land"/],
  [{ name: 'temperature' }, /is what is measured/],
  [{ name: 'noise', category: true }, /30 different values among 30 sensors/],
  [{ name: 'land', assumed: 'Twon' }, /Choose among the sensors' "Field" and "Town"/],
  [{ name: 'height', assumed: '1,5' }, /Give a number/],
  [{ name: 'depth' }, /"depth" holds numbers, but "12 m" for sensor "s4"/],
])('the covariate %j is refused', async (covariate, message) => {
  const network = hills(30, 3);
  const sensors = network.sensors.map((site, at) =>
    withValues(site, { ...site.attributes, depth: at === 4 ? '12 m' : at }),
  );
  const { call, data } = project({ ...network, sensors });
  await expect(call('evaluation.run', { data, covariates: [covariate] })).rejects.toThrow(message);
});

test("a target's column is found without its unit, held against the raster, and must be numbers", async () => {
  const network = hills(30, 5);
  const sensors = network.sensors.map((site) =>
    withValues(site, { 'Height (m)': site.attributes.height }),
  );
  const { file, call, data } = project({ ...network, sensors });
  const covariates = [{ name: 'height', raster: await rasterAt(file('dem.tif')) }];
  const warningsFor = async (height) => {
    const places = { targetsFile: file('t.csv', `id,lat,lon,height\nT,50.1,8.1,${height}`) };
    return (
      await call('estimation.export', {
        data,
        covariates,
        method: 'kriging',
        places,
        out: file('o.csv'),
      })
    ).warnings.join();
  };
  const height = heightAt({ lat: 50.1, lon: 8.1 });
  expect(await warningsFor(height.toFixed(0))).toBe('');
  expect(await warningsFor((height / 0.3048).toFixed(0))).toMatch(
    'At the listed sites, the raster usually differs',
  );
  await expect(warningsFor('high')).rejects.toThrow(
    /t\.csv: The Height \(m\) of site "T" is "high"/,
  );
});

test('models, runs, plans and the report keep to the covariates that made them', async () => {
  const { file, call, data } = project();
  const covariates = [{ name: 'height', raster: await rasterAt(file('dem.tif')) }];
  await call('models.train', { data, name: 'plain', method: 'kriging' });
  await call('planning.plan', { data, brief: { add: 1 }, name: 'first', choose: true });
  const without = await call('evaluation.run', { data, methods: ['kriging'] });
  const study = await call('study.change', { data, changes: { covariates } });
  expect(without.suggestions.join()).toMatch(/is not used, and would help/);
  expect((await call('models.list', { data, covariates: study.covariates }))[0].outdated).toBe(
    'other settings',
  );
  await expect(
    call('models.train', { data, name: 'plain', method: 'kriging', covariates }),
  ).rejects.toThrow(/other settings/);
  const report = await call('report.preview', {
    data,
    study: true,
    methods: ['kriging'],
    seeds: [1],
  });
  expect(report.warnings.join()).toMatch('The plan "first" was made for other covariates.');
  expect(textOf(report)).toMatch(
    /height: 0\.\d+ °C colder for each 100 m[^]*The variogram[^]*--covariates height .*--raster height=dem.tif/,
  );
  const [first, second] = await call('runs.list');
  expect(second.trial.covariates).toMatchObject([{ name: 'height' }]);
  expect(second.mae).toBeLessThan(first.mae);
});

describe('folds', () => {
  const network = hills(9, 4);

  test.each([3, 'loo', 'land'])(
    '%s hides every sensor once, and scores every step',
    async (folds) => {
      const { call, data } = project(network);
      const { runs } = await call('evaluation.run', { data, methods: ['mean'], folds });
      const { sensors, excerpt } = await call('runs.detail', { id: runs[0].id });
      expect(runs).toHaveLength(1);
      expect(runs[0].hidden.toSorted()).toEqual(network.sensors.map(({ id }) => id));
      expect(sensors.map(({ cells }) => cells)).toEqual(Array(9).fill(4));
      expect([...excerpt.truth.subarray(9, 18)]).toEqual(
        sensors.map(({ id }) => network.values[9 + Number(id.slice(1))]),
      );
    },
  );

  test('pool their errors, and the bias is estimate less reading', async () => {
    const { call, data } = project({
      ...network,
      values: network.values.map((_, at) => (at % 3 === 0 ? 10 : 4)),
    });
    const [run] = (await call('evaluation.run', { data, methods: ['mean'], folds: 'land' })).runs;
    expect([run.mae, run.bias]).toEqual([6, 2]);
  });

  test.each([
    [10, /9 sensors cannot make 10 folds/],
    ['fold', /no such column.*"height"/],
  ])('%s is refused', async (folds, message) => {
    const { call, data } = project(network);
    await expect(call('evaluation.run', { data, folds })).rejects.toThrow(message);
  });
});

test('the variogram and its curve are those of a simulated field, whose residuals are standard', async () => {
  const sites = scatteredSites(50);
  const field = drawField(sites, 200, exponential(6, 0.3));
  const { call, data } = project(networkOf(sites, 200, (step, _, at) => 2 * field[step][at]));
  const { bins, residuals } = await call('evaluation.variogram', { data });
  for (const { distanceKm, semivariance, fitted } of bins.slice(1)) {
    const truth = 4 * (1.3 - Math.exp(-distanceKm / 6));
    expect(Math.abs(semivariance / truth - 1)).toBeLessThan(0.1);
    if (distanceKm < 6) expect(Math.abs(fitted / truth - 1)).toBeLessThan(0.15);
  }
  expect(bins).toHaveLength(15);
  expect(Math.abs(residuals.quantiles[94].observed - 1.6)).toBeLessThan(0.1);
});

test('a survey with ids and one date keeps its columns', async () => {
  const { file, call } = project();
  const rows = [1, 2, 3, 4].map(
    (at) => `s${at},2023-06-01,50.${at},8.${at * at},${at < 3 ? 'Town' : 'Field'},${10 * at}`,
  );
  const readings = [file('dated.csv', ['id,date,lat,lon,land,no2', ...rows].join('\n'))];
  const found = await call('data.inspect', { data: { files: { readings, variable: 'no2' } } });
  expect(found).toMatchObject({
    steps: 1,
    start: '2023-06-01T00:00:00Z',
    mean: 25,
    columns: ['land'],
  });
});

test('a survey in local metres goes through every command', async () => {
  const file = scratch();
  const rows = hills(30, 1).sensors.map(({ id, position: { lat, lon }, attributes: { land } }) => {
    const [x, y] = [(lon - 8) * 400, (lat - 50) * 400].map(Math.round);
    return `${id},${x},${y + 5_000_000},${land},${x / 10 + (land === 'Town' ? 20 : 0)}`;
  });
  const readings = file('soil.csv', ['id,x,y,land,lead', ...rows].join('\n'));
  const data = ['--dataset', 'soil', '--project', file('p.kits')];
  await kitsJson(
    'import',
    '--name',
    'soil',
    ...data.slice(2),
    '--readings',
    readings,
    '--variable',
    'lead',
    '--crs',
    'local',
    '--covariates',
    'land',
  );
  const targets = file('t.csv', 'id,x,y,land\nbed,50,5000030,Town');
  const [scores, plan, refusal] = await Promise.all([
    kitsJson('evaluate', ...data, '--methods', 'auto,kits', '--folds', '5'),
    kitsJson(
      'plan',
      ...data,
      '--add',
      '2',
      '--pin',
      '5.0,5000005.0',
      '--candidates',
      file('c.csv', 'id,x,y,land\nb,90,5000060,Field'),
    ),
    kitsRefusal(
      'estimate',
      ...data,
      '--raster',
      `h=${file('t.tif', 'x')}`,
      '--grid',
      '5',
      '--out',
      file('t.tif'),
    ),
    kitsJson('estimate', ...data, '--targets', targets, '--out', file('out.csv')),
    kitsJson('report', ...data, '--assume', 'land=Field', '--out', file('report.html')),
  ]);
  expect(scores.runs[0].mae).toBeLessThan(0.5);
  expect(scores.skipped[0].reason).toMatch('KITS needs a series');
  expect(plan.sites.map(({ x, y }) => [x, y]).sort()).toEqual([
    [5, 5_000_005],
    [90, 5_000_060],
  ]);
  expect(refusal).toMatch('also given as --raster');
  expect(rowsIn(file('out.csv'))).toMatchObject([{ time: '', id: 'bed', flag: '' }]);
  expect(Number(rowsIn(file('out.csv'))[0].estimate)).toBeCloseTo(25, 0);
  expect(readFileSync(file('report.html'), 'utf8')).not.toMatch(/January 1970|° [NE]</);
});
