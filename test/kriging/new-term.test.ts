import { expect, test } from 'vitest';
import { fromWire, toWire } from '../../src-shared/api/wire.ts';
import { termSearch } from '../../src-main/geostatistics/fit/fit-terms.ts';
import { byLeaveOneOut } from '../../src-main/geostatistics/fit/leave-one-out.ts';
import { TERM_KINDS } from '../../src-main/geostatistics/terms/kinds.ts';
import { logarithmic } from '../../src-main/geostatistics/terms/term.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { indices, mean } from '../../src-main/numerics/statistics.ts';
import { fitPredictor, restorePredictor } from '../../src-main/uncertainty/predictor.ts';
import { planFor } from '../planning/support.ts';
import { networkOf, problemOf, quietly, scatteredSites } from '../support/networks.ts';
import { drawField, exponential, meanError, NINETY, whole } from './fields.ts';
import { height } from './height-term.ts';

// height-term.ts is the one file, and this stands for the one line in kinds.ts.
TERM_KINDS.height = height;

const at = (site, metres) => ({ ...site, attributes: { height: metres } });
const random = randomStream(3);
const [spot, ...sensors] = scatteredSites(31).map((site) => at(site, randomNormal(random)));
const [valley, peak] = [at(spot, 0), at({ ...spot, id: 'peak' }, 12)];
const flat = drawField([spot, ...sensors], 150, exponential(10, 0.1));
const slopes = flat.map(() => 3 * randomNormal(random));
const network = networkOf(
  sensors,
  150,
  (step, { attributes }, column) => flat[step][column + 1] + slopes[step] * attributes.height,
);
const unaware = { ...network, sensors: sensors.map((sensor) => at(sensor, 0)) };

async function seriesAt(known, site) {
  const { state } = await fitPredictor('kriging', problemOf(known), quietly);
  const stored = await restorePredictor(fromWire(toWire(state)), { engine: 'auto' });
  return stored.prepare(known, [site], NINETY).series(whole(known));
}

test('a new term is fitted, stored and seen in an estimate', async () => {
  const truth = flat.map(([value], step) => value + 12 * slopes[step]);
  const errorOf = async (known) => meanError((await seriesAt(known, peak)).estimate, truth);
  expect(await errorOf(network)).toBeLessThan(0.1 * (await errorOf(unaware)));
});

test("an interval widens with a site's own variance", async () => {
  const widthAt = async (known, site) => {
    const { lower, upper } = await seriesAt(known, site);
    return meanError(lower, upper);
  };
  expect(await widthAt(network, peak)).toBeGreaterThan(1.5 * (await widthAt(network, valley)));
  expect(await widthAt(unaware, peak)).toBe(await widthAt(unaware, valley));
});

test('a plan sends its sensor to the height that matters, and not to the nearest spot', () => {
  const farPeak = at({ id: 'far', position: sensors[0].position }, 12);
  const brief = { add: 1, candidates: [valley, farPeak], weights: [peak] };
  expect(planFor(network, brief).sites[0].id).toBe('far');
  expect(planFor(unaware, brief).sites[0].id).toBe(valley.id);
});

test('a fit of twenty parameters finds the two of seventeen columns that matter', () => {
  const columns = indices(17);
  TERM_KINDS.column = {
    functionOn(_, { column, variance }) {
      const { between, variancesAt } = height.functionOn(_, { variance });
      const seen = (sites) => sites.map((site) => at(site, site.columns[column]));
      return {
        between: (from, to) => between(seen(from), seen(to)),
        variancesAt: (sites) => variancesAt(seen(sites)),
      };
    },
  };
  const sites = scatteredSites(50).map((site) => ({
    ...site,
    columns: columns.map(() => randomNormal(random)),
  }));
  const slopeOf = (a, b, column) => a.columns[column] * b.columns[column];
  const field = drawField(
    sites,
    80,
    (a, b) => exponential(10, 0.1)(a, b) + slopeOf(a, b, 3) + slopeOf(a, b, 11),
  );
  const known = networkOf(sites, 80, (step, _, column) => field[step][column]);
  const families = [
    ...['distance', 'nugget'].map((kind) => TERM_KINDS[kind].familyOn(known)),
    ...columns.map((column) => ({
      parameters: [logarithmic(0.05, 1e-4, 100)],
      termAt: ([variance]) => ({ kind: 'column', column, variance: Math.exp(variance) }),
    })),
  ];
  const variances = termSearch({ network: known, steps: indices(80) }, families, byLeaveOneOut)
    .best()
    .covariance.slice(2)
    .map((term) => term.variance);
  const idle = variances.filter((_, column) => column !== 3 && column !== 11);
  expect(families.flatMap((family) => family.parameters)).toHaveLength(20);
  expect(Math.min(variances[3], variances[11])).toBeGreaterThan(10 * mean(idle));
});
