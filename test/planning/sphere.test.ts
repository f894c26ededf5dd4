import { expect, test } from 'vitest';
import { gridTargets } from '../../src-main/estimation/targets.ts';
import { insideTest } from '../../src-main/network/area.ts';
import { extentAround } from '../../src-main/network/grid.ts';
import { displaced, greatCircleKm, offsetKm } from '../../src-main/network/sphere.ts';
import { indices } from '../../src-main/numerics/statistics.ts';
import { cellAt } from '../../src-shared/domain/raster.ts';
import { drawField, exponential } from '../kriging/fields.ts';
import { networkOf } from '../support/networks.ts';
import { box, planFor } from './support.ts';

/** Two rings of sensors about a centre, with the same readings wherever that is. */
const ringsAbout = (centre) =>
  indices(10).map((at) => {
    const [km, angle] = at < 4 ? [110, (at * Math.PI) / 2] : [280, 0.3 + (at * Math.PI) / 3];
    return {
      id: `s${at}`,
      position: displaced(centre, km * Math.sin(angle), km * Math.cos(angle)),
    };
  });
const EQUATOR = { lat: 0, lon: 20 };
const readings = drawField(ringsAbout(EQUATOR), 60, exponential(400, 0.02));
const networkAbout = (centre) =>
  networkOf(ringsAbout(centre), 60, (step, _, at) => readings[step][at]);
const onEquator = planFor(networkAbout(EQUATOR), { add: 6 });

test.each([
  { lat: -90, lon: 0 },
  { lat: 89, lon: 40 },
  { lat: 86.5, lon: -100 },
  { lat: 70, lon: 180 },
])('a network about %o is planned as on the equator, and mapped whole', (centre) => {
  const network = networkAbout(centre);
  const { before, sites } = planFor(network, { add: 6 });
  expect(before.expectedError / onEquator.before.expectedError).toBeCloseTo(1, 1.5);
  expect(sites[5].expectedError / onEquator.sites[5].expectedError).toBeCloseTo(1, 1.5);
  const quadrants = sites.map((site) => String(offsetKm(centre, site).map(Math.sign)));
  expect(new Set(quadrants).size).toBeGreaterThanOrEqual(3);
  const { grid } = gridTargets(network, 20_000, null);
  for (const angle of indices(12)) {
    const within = displaced(centre, 200 * Math.sin(angle), 200 * Math.cos(angle));
    expect(cellAt(grid, within)).not.toBeNull();
  }
});

test('a network over the whole globe gets sites on several continents', () => {
  const sensors = indices(24).map((at) => ({
    id: `s${at}`,
    position: {
      lat: (Math.asin((at - 11.5) / 13) * 180) / Math.PI,
      lon: ((at * 137.5) % 360) - 180,
    },
  }));
  const field = drawField(sensors, 60, exponential(5000, 0.02));
  const { sites } = planFor(
    networkOf(sensors, 60, (step, _, at) => field[step][at]),
    { add: 6 },
  );
  expect(Math.max(...sites.map((site) => greatCircleKm(site, sites[0])))).toBeGreaterThan(10_000);
});

test('a belt of sensors round the middle latitudes is mapped without the pole', () => {
  const belt = indices(12).map((at) => ({ lat: 30 + 2 * at, lon: 30 * at - 180 }));
  expect(extentAround(belt).north).toBeLessThan(80);
});

const parallel = (lat, lons) => lons.map((lon) => [lon, lat]);

test.each([
  ['a box of all longitudes', box(-180, -90, 180, -87)],
  ['a ring that circles it', [[parallel(-87, [10, 100, -170, -80])]]],
  ['a ring from -180° to 180°', [[parallel(-87, [-180, -90, 0, 90, 180, -180])]]],
  [
    'a coast closed along 90°',
    [[[...parallel(-87, [-180, -90, 0, 90, 180]), ...parallel(-90, [180, -180])]]],
  ],
])('%s is a cap over the pole', (_, area) => {
  const isInside = insideTest(area);
  for (const lon of [-179, -95, 0, 45, 179])
    expect([-89.5, -87.5, -86, 88].map((lat) => isInside({ lat, lon }))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  const { sites } = planFor(networkAbout({ lat: -90, lon: 0 }), { add: 6, area });
  expect(new Set(sites.map(({ lon }) => Math.floor(lon / 90))).size).toBeGreaterThanOrEqual(3);
});

test('a ring with corners on both sides of 180° does not go round the Earth', () => {
  const lons = [179, 180, -180, -179];
  const isInside = insideTest([[[...parallel(0, lons), ...parallel(1, lons.toReversed())]]]);
  expect([179.5, -179.5, 0].map((lon) => isInside({ lat: 0.5, lon }))).toEqual([true, true, false]);
});
