import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { encodingsOf } from '../../src-main/geostatistics/covariates/encoding.ts';
import { patternless } from '../../src-main/geostatistics/covariates/patternless.ts';
import { fieldOf, newField } from '../../src-main/geostatistics/field.ts';
import { fitCovariance } from '../../src-main/geostatistics/fit-covariance.ts';
import { devianceOf } from '../../src-main/geostatistics/fit/likelihood.ts';
import { krige } from '../../src-main/geostatistics/krige.ts';
import { patchesFor } from '../../src-main/geostatistics/patches.ts';
import { TERM_KINDS } from '../../src-main/geostatistics/terms/kinds.ts';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { readSites } from '../../src-main/import/read-sites.ts';
import { dot } from '../../src-main/numerics/linear-algebra.ts';
import { indices } from '../../src-main/numerics/statistics.ts';
import golden from '../fixtures/gstat/external-drift.json' with { type: 'json' };
import { largestGap, termsOf, whole } from '../kriging/fields.ts';
import { scatteredSites } from '../support/networks.ts';
import { sharedPath, sharedTest } from '../support/shared-data.ts';
import { hills, using, withValues } from './support.ts';

sharedTest('external drift with a fixed covariance matches gstat on meuse', async () => {
  const files = {
    readings: [sharedPath('data/meuse/stations.csv')],
    variable: 'zinc',
    crs: 'local',
  };
  const { network: read } = await importNetwork(files, ignoreProgress);
  const covariates = [
    { name: 'dist', isCategory: false },
    { name: 'ffreq', isCategory: true },
  ];
  const network = { ...read, values: read.values.map(Math.log), covariates };
  const grid = await readSites(sharedPath('data/meuse/grid.csv'), network);
  const targets = golden.rows.map((row) => grid[row - 1]);
  const patches = patchesFor(
    fieldOf(network, [
      { kind: 'distance', variance: 0.15, rangeKm: 0.3, smoothness: 0 },
      // Slopes this free are those of universal kriging.
      { kind: 'drift', variance: 1e4, encodings: encodingsOf(network), slopes: [1, 1, 1, 1] },
      { kind: 'nugget', variance: 0.05 },
    ]),
    targets,
  );
  expect(
    largestGap(golden.estimates, krige(patches, network.values, 155, targets.length)),
  ).toBeLessThan(1e-4);
  expect(largestGap(golden.variances, patches[0].variances)).toBeLessThan(1e-4);
});

/** The textbook form, on the sensors that report. */
function restrictedDeviance(matrix, readings) {
  const size = Math.sqrt(matrix.length);
  const kept = indices(size).filter((at) => !Number.isNaN(readings[at]));
  const covariance = new Matrix(kept.map((a) => kept.map((b) => matrix[a * size + b])));
  const [precision, x] = [inverse(covariance), Matrix.columnVector(kept.map((at) => readings[at]))];
  const centred = x.clone().sub(precision.mmul(x).sum() / precision.sum());
  const square = centred.transpose().mmul(precision).mmul(centred).get(0, 0);
  const roots = new CholeskyDecomposition(covariance).lowerTriangularMatrix.diag();
  const logDeterminant = roots.reduce((total, root) => total + 2 * Math.log(root), 0);
  return ((kept.length - 1) * Math.log(square) + logDeterminant + Math.log(precision.sum())) / 2;
}

test.each([0, 3, 16])(
  'the likelihood and its slopes are the textbook ones, with %i gaps',
  (gaps) => {
    const network = hills(24, 1);
    const readings = network.values.slice().fill(NaN, 0, gaps);
    const [matrix, change] = [termsOf(8, 0.2), termsOf(3, 0.5, 1)].map((terms) =>
      newField(network, terms).among(network.sensors),
    );
    const found = devianceOf({ sensors: Uint32Array.from(indices(24)) }, matrix, readings, 24);
    const along = (step) =>
      restrictedDeviance(
        matrix.map((entry, at) => entry + step * change[at]),
        readings,
      );
    expect(found.total).toBeCloseTo(along(0), 7);
    expect(dot(found.sensitivity(), 0, change, 0, change.length)).toBeCloseTo(
      (along(1e-5) - along(-1e-5)) / 2e-5,
      4,
    );
  },
);

const gappy = (() => {
  const network = using(hills(20, 6), 'height', 'land');
  return {
    ...network,
    sensors: network.sensors.map((site, at) => (at % 7 ? site : withValues(site, {}))),
  };
})();

test.each(['distance', 'drift'])(
  "the %s term's slopes along its features match differences",
  (kind) => {
    const family = TERM_KINDS[kind].familyOn(gappy);
    const point = Float64Array.from(family.parameters, ({ start, covariate }, at) =>
      covariate ? at / 4 - 1 : start,
    );
    const sensitivity = Float64Array.from(indices(400), Math.sin);
    const lossAt = (at) =>
      dot(newField(gappy, [family.termAt(at)]).among(gappy.sensors), 0, sensitivity, 0, 400);
    const expected = family.parameters.flatMap(({ covariate }, at) =>
      covariate
        ? (lossAt(point.with(at, point[at] + 1e-5)) - lossAt(point.with(at, point[at] - 1e-5))) /
          2e-5
        : [],
    );
    const found = TERM_KINDS[kind]
      .functionOn(gappy, family.termAt(point))
      .featureSlopes(gappy.sensors, sensitivity);
    expect(expected).toHaveLength(3);
    expect(largestGap(expected, found)).toBeLessThan(1e-5);
  },
);

test('the covariance stays positive definite among sites that lack values or have unseen ones', () => {
  const odd = [
    {},
    { height: 4000 },
    { height: -50, land: 'Quarry' },
    { land: 'quarry ' },
    { height: 'high' },
  ];
  const sites = [
    ...gappy.sensors,
    ...scatteredSites(30, 5).map((site, at) => withValues(site, odd[at % 5])),
  ];
  const matrix = newField(gappy, fitCovariance(gappy, [whole(gappy)]).byDistance).among(sites);
  const square = Matrix.from1DArray(sites.length, sites.length, matrix);
  expect(largestGap(matrix, square.transpose().to1DArray())).toBeLessThan(1e-9);
  expect(new CholeskyDecomposition(square.add(square.transpose())).isPositiveDefinite()).toBe(true);
});

test('a column is doubted unless it has a pattern in space or goes with another', () => {
  const network = hills(150, 1);
  const sensors = network.sensors.map((site, at) =>
    withValues(site, {
      ...site.attributes,
      east: site.position.lon,
      echo: site.attributes.noise + Math.sin(at * at),
    }),
  );
  const doubted = (...names) => {
    const chosen = using({ ...network, sensors }, ...names);
    return patternless(chosen, encodingsOf(chosen));
  };
  expect(doubted('east', 'noise', 'land')).toEqual(['noise', 'land']);
  expect(doubted('noise', 'echo')).toEqual([]);
});
