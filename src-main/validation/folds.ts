import { InputError } from '../../src-shared/domain/errors.ts';
import type { Trial } from '../../src-shared/domain/runs.ts';
import { listed } from '../../src-shared/presentation/words.ts';
import { headingsOf } from '../network/covariate-columns.ts';
import { attributeOf, levelKey } from '../network/covariates.ts';
import { sensorDraws } from '../network/draws.ts';
import type { Network } from '../network/network.ts';
import { sensorsBySite } from '../network/twins.ts';
import { indices } from '../numerics/statistics.ts';

/** Each fold costs a fit. */
const MOST_FOLDS = 500;

function byColumn({ sensors }: Network, name: string): number[][] {
  const values = sensors.map((sensor) => attributeOf(sensor, name));
  const blank = sensors.filter((_, at) => values[at] === undefined).map(({ id }) => `"${id}"`);
  if (blank.length === sensors.length) {
    const columns = listed(
      headingsOf(sensors).map((heading) => `"${heading}"`),
      30,
    );
    throw new InputError(
      `The folds cannot be "${name}": the stations have no such column.`,
      `Give a count of 2 or more, or loo${columns && `, or one of ${columns}`}.`,
    );
  }
  if (blank.length > 0)
    throw new InputError(
      `The column "${name}" gives no fold for ${listed(blank, 4)}.`,
      'Fill it in.',
    );
  return [...Map.groupBy(indices(sensors.length), (at) => levelKey(values[at] ?? '')).values()];
}

function dealt(network: Network, count: number, seed: number): number[][] {
  const sites = sensorsBySite(network);
  if (count > sites.length)
    throw new InputError(
      `${sites.length} ${sites.length < network.sensors.length ? 'sites' : 'sensors'} cannot make ${count} folds.`,
      'Ask for fewer, or for loo.',
    );
  const draws = sensorDraws(sites.length, seed);
  const order = indices(sites.length).sort((a, b) => draws[a] - draws[b]);
  return indices(count).map((fold) =>
    order.flatMap((site, at) => (at % count === fold ? sites[site] : [])).sort((a, b) => a - b),
  );
}

/** The columns of each fold. They never depend on a reading, and only a column can part twins. */
export function foldsOf(
  network: Network,
  folds: NonNullable<Trial['folds']>,
  seed: number,
): number[][] {
  const parts =
    typeof folds === 'number'
      ? dealt(network, folds, seed)
      : folds.toLowerCase() === 'loo'
        ? sensorsBySite(network)
        : byColumn(network, folds);
  if (parts.length <= MOST_FOLDS) return parts;
  throw new InputError(
    `That makes ${parts.length} folds, each with a fit of its own, and the most is ${MOST_FOLDS}.`,
    'Ask for a count of folds, such as 10.',
  );
}
