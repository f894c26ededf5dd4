import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { kits, kitsJson, kitsRefusal } from '../support/cli.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { box } from './support.ts';

const number = expect.any(Number);
const CANDIDATES = `id,lat,lon,cost
007,48.68,3.78,300
=SUM(A1),48.56,3.64,200
<b>park</b>,48.58,3.79,100
dear,48.66,3.59,900
`;

test('plan --add and --retire print the contract', async () => {
  for (const flag of ['--add', '--retire']) {
    const { sites, curve } = await kitsJson('plan', '--example', flag, '2');
    expect(sites).toMatchObject(
      [1, 2].map((rank) => ({
        rank,
        id: expect.any(String),
        lat: number,
        lon: number,
        expectedError: number,
      })),
    );
    expect(curve[2]).toMatchObject({
      sensors: flag === '--add' ? 50 : 46,
      expectedError: sites[1].expectedError,
    });
  }
});

test('plan reads its files, keeps ids as text, and stores and exports the plan', async () => {
  const file = scratch();
  const zone = JSON.stringify({ type: 'MultiPolygon', coordinates: box(3.78, 48.57, 3.8, 48.59) });
  const [project, out] = [file('city.kits'), file('plan.geojson')];
  const { sites } = await kitsJson(
    ...['plan', '--example', '--budget', '700', '--candidates', file('sites.csv', CANDIDATES)],
    ...['--exclude', file('zone.geojson', zone), '--pin', '48.70,3.70', '--cost', '150'],
    ...['--name', 'Spring', '--project', project, '--out', out],
  );
  expect(Object.fromEntries(sites.map(({ id, cost }) => [id, cost]))).toEqual({
    '007': 300,
    '=SUM(A1)': 200,
    'pin-1': 150,
  });
  const { features } = JSON.parse(readFileSync(out, 'utf8'));
  expect(features.map(({ geometry }) => geometry.coordinates)).toEqual(
    sites.map(({ lon, lat }) => [lon, lat]),
  );

  const { call } = openProject(project);
  const { plan, backtest } = await call('plans.open', { id: 1 });
  await expect(call('report.preview', { data: { example: true }, plan: 'Winter' })).rejects.toThrow(
    /Choose among "Spring"/,
  );
  expect(plan.sites).toEqual(sites);
  expect(plan.map.after).toBeInstanceOf(Float32Array);
  expect(backtest).toBeNull();
});

test('a cost that is no number is refused with its file', async () => {
  const file = scratch()('sites.csv', CANDIDATES.replace('900', '9OO'));
  const message = await kitsRefusal('plan', '--example', '--add', '1', '--candidates', file);
  expect(message).toContain('sites.csv: The cost of site "dear" is "9OO"');
});

test('plan in words comes with its back-test', async () => {
  const { stdout } = await kits('plan', '--example', '--add', '1');
  expect(stdout).toMatch(
    /^Adding 1 sensor takes.*Expected error \(µg\/m³\).*1\. Sensor S\d+ is.*Farthest point.*random/s,
  );
});

test('backtest prints the contract', async () => {
  const result = await kitsJson('backtest', '--example', '--seeds', '0,1');
  expect(result).toMatchObject({ recommended: number, farthest: number, random: number });
  expect(result.recommended).toBeCloseTo(
    (result.runs[0].recommended + result.runs[1].recommended) / 2,
  );
});

test.each([
  [[], /needs one size/],
  [['--add', '0'], /--add cannot be 0/],
  [['--add', '1', '--name', 'A'], /--project/],
  [['--add', '1', '--out', 'plan.doc'], /plan\.doc.*\.geojson/],
  [['--add', '1', '--candidates', 'absent.csv'], /absent\.csv/],
])('plan %j is refused', async (words, message) => {
  expect(await kitsRefusal('plan', '--example', ...words)).toMatch(message);
});
