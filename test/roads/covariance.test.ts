import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { newField } from '../../src-main/geostatistics/field.ts';
import { graphOf } from '../../src-main/network/graph.ts';
import { measured } from '../../src-main/network/roads/lines.ts';
import { roadGraphOf } from '../../src-main/network/roads/links.ts';
import { randomInteger, randomStream } from '../../src-main/numerics/random.ts';
import { indices } from '../../src-main/numerics/statistics.ts';
import { largestGap } from '../kriging/fields.ts';
import { lineOf } from './support.ts';

const networkOn = (lines) => ({ sensors: [], roads: { kind: 'lines', lines, byDirection: true } });
const on = (line, km, way = 1) => ({
  id: `${line} ${km} ${way}`,
  position: null,
  road: { line, km, way },
});
const between = (lines, kind, rangeKm, sites) =>
  newField(networkOn(lines), [{ kind, variance: 1, rangeKm }]).between(sites, sites);

test.each(['streets', 'routes'])('on one long road, the %s term is exp(−d / range)', (kind) => {
  const ends = [0, 47, 50.0004, 50.001, 53, 100];
  const lines = ends.slice(1).map((end, at) =>
    lineOf([
      [ends[at], 0],
      [end, 0],
    ]),
  );
  const kms = [44, 46.5, 47, 49.2, 49.3, 52, 58];
  const sites = kms.map((km) => {
    const line = ends.findLastIndex((end) => end <= km);
    return on(line, km - ends[line]);
  });
  const expected = kms.flatMap((a) => kms.map((b) => Math.exp(-Math.abs(a - b) / 2)));
  expect(largestGap(expected, between(lines, kind, 2, sites))).toBeLessThan(1e-5);
});

/** Lines between the points of a coarse lattice, in two towns, with rings and lines that run double. */
function randomRoads(seed) {
  const random = randomStream(seed);
  const spot = (town) => [
    20 * town + 0.5 * randomInteger(random, 4),
    0.5 * randomInteger(random, 4),
  ];
  const lines = indices(4 + (seed % 14)).map((at) => {
    const [from, to] = [spot(at % 2), spot(at % 2)];
    const bends = [0.1, 0.2].map((aside) => [
      from[0] + aside + 0.1 * random(),
      to[1] + 0.3 * random(),
    ]);
    return lineOf([from, ...bends, to], random() < 0.5);
  });
  const sites = indices(30).map(() => {
    const line = randomInteger(random, lines.length);
    const way = lines[line].isOneWay ? 1 : randomInteger(random, 3) - 1;
    return on(line, random() * measured(lines)[line].kms.at(-1), way);
  });
  return { lines, sites, rangeKm: 0.1 * 100 ** random() };
}

test.each(['streets', 'routes'])(
  'the %s term is positive definite on networks with loops and pieces',
  (kind) => {
    for (const seed of indices(40)) {
      const { lines, sites, rangeKm } = randomRoads(seed);
      expect(roadGraphOf(lines).pieces).toBeGreaterThan(1);
      const field = newField(networkOn(lines), [{ kind, variance: 1, rangeKm }]);
      const matrix = Matrix.from1DArray(30, 30, field.between(sites, sites));
      expect(largestGap(matrix.diag(), field.variancesAt(sites))).toBeLessThan(1e-6);
      expect(largestGap(matrix.to1DArray(), matrix.transpose().to1DArray())).toBeLessThan(1e-6);
      const { realEigenvalues } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
      expect(Math.min(...realEigenvalues), `seed ${seed}`).toBeGreaterThan(0);
    }
  },
);

test('at junctions, loops and dead ends it is the limit of finely cut leaking resistors', () => {
  const ends = [
    [
      [0, 0],
      [1, 0],
    ],
    [
      [1, 0],
      [1, 1],
    ],
    [
      [1, 1],
      [0, 0],
    ],
    [
      [1, 0],
      [2, 0],
    ],
    [
      [5, 5],
      [6, 5],
    ],
  ];
  const [lines, rangeKm, cuts] = [ends.map((spots) => lineOf(spots)), 0.8, 30];
  const names = ends.map(([from, to], line) =>
    indices(cuts + 1).map((cut) => (cut % cuts ? `${line} ${cut}` : String(cut ? to : from))),
  );
  const nodes = [...new Set(names.flat())];
  const precision = Matrix.zeros(nodes.length, nodes.length);
  const stepKms = measured(lines).map(({ kms }) => kms[1] / cuts);
  names.forEach((own, line) => {
    for (const cut of indices(cuts)) {
      const [a, b] = [own[cut], own[cut + 1]].map((name) => nodes.indexOf(name));
      for (const [row, column] of [
        [a, a],
        [b, b],
        [a, b],
        [b, a],
      ]) {
        const value =
          row === column
            ? 1 / stepKms[line] + stepKms[line] / 2 / rangeKm ** 2
            : -1 / stepKms[line];
        precision.set(row, column, precision.get(row, column) + value);
      }
    }
  });
  const picks = [
    [0, 7],
    [0, 20],
    [1, 15],
    [2, 3],
    [3, 30],
    [3, 0],
    [4, 9],
  ];
  const [covariances, rows] = [
    inverse(precision),
    picks.map(([line, cut]) => nodes.indexOf(names[line][cut])),
  ];
  const expected = rows.flatMap((a) =>
    rows.map(
      (b) => covariances.get(a, b) / Math.sqrt(covariances.get(a, a) * covariances.get(b, b)),
    ),
  );
  const sites = picks.map(([line, cut]) => on(line, cut * stepKms[line]));
  expect(largestGap(expected, between(lines, 'streets', rangeKm, sites))).toBeLessThan(1e-3);
});

const CROSSROADS = [
  lineOf(
    [
      [-1, 0],
      [0, 0],
      [1, 0],
    ],
    false,
  ),
  lineOf([
    [0, -1],
    [0, 0],
    [0, 1],
  ]),
];
/** Eastbound before and after the crossing, westbound, and northbound before and after it. */
const SITES = [on(0, 0.5), on(0, 1.5), on(0, 1.5, -1), on(1, 0.5), on(1, 1.5)];

test('a route goes straight on, and shares nothing with a side street or the other direction', () => {
  expect([...between(CROSSROADS, 'routes', 1, SITES).subarray(0, 5)]).toEqual(
    [1, Math.exp(-1), 0, 0, 0].map((value) => expect.closeTo(value, 5)),
  );
});

test("KITS's graph follows the traffic, and makes no U-turn", () => {
  const network = { ...networkOn(CROSSROADS), kernel: { threshold: 0.1, roadWidth: 2 } };
  const expected = [
    [0, 1, 0, 0, 1],
    [0, 0, 0, 0, 0],
    [0, 0, 0, 0, 1],
    [0, 1, 0, 0, 1],
    [0, 0, 0, 0, 0],
  ].flatMap((row) => row.map((isReached) => isReached * Math.exp(-1 / 2)));
  expect(largestGap(expected, graphOf(network, SITES).weights)).toBeLessThan(1e-5);
});
