import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Network } from '../../network/network.ts';
import { spreadOver } from '../../network/sample.ts';
import { pointsOf } from '../../network/sphere.ts';
import { KdTree, Least } from '../../numerics/kd-tree.ts';
import { indices, mean, sum } from '../../numerics/statistics.ts';
import { type Encoding, encoderOf, widthOf } from './encoding.ts';

/** Each is site × feature. */
export interface Features {
  readonly values: Float64Array;
  /** How far off a value is likely to be where it had to be interpolated, as a variance; else 0. */
  readonly variances: Float64Array;
}

const [NEAREST, TESTED_SENSORS] = [9, 200];

/** A covariate at a site that lacks it, from the nearest sensors, and the variance of such a guess. */
function interpolation(
  sensors: readonly Site[],
  encoding: Encoding,
): { at(site: Site): number[]; variances: number[] } {
  const encode = encoderOf(encoding);
  const known = sensors.flatMap((site) => {
    const features = encode(site);
    return features ? { site, features } : [];
  });
  const columns = indices(widthOf(encoding));
  const tree = new KdTree(pointsOf(known.map(({ site }) => site)));
  const found = new Least(Math.max(1, Math.min(NEAREST, known.length)));
  const means = columns.map((column) => mean(known.map(({ features }) => features[column])) || 0);

  function at(site: Site): number[] {
    if (known.length < 2) return means;
    tree.search(pointsOf([site]), 0, 1, found);
    // A weight falls to 0 as its sensor drops out of the nearest, so that a map has no seams.
    const weights = found.keys.map((km, rank) =>
      known[found.items[rank]].site === site ? 0 : (found.bound - km) / (km + found.bound / 10),
    );
    const total = sum(weights);
    if (!(total > 0)) return means;
    return columns.map((column) =>
      sum(
        weights.map((weight, rank) => (weight / total) * known[found.items[rank]].features[column]),
      ),
    );
  }

  const errors = spreadOver(known, TESTED_SENSORS).map(({ site, features }) =>
    at(site).map((value, column) => (value - features[column]) ** 2),
  );
  return { at, variances: columns.map((column) => mean(errors.map((row) => row[column])) || 1) };
}

type FeatureReader = (sites: readonly Site[]) => Features;

function newReader({ sensors }: Network, encodings: readonly Encoding[]): FeatureReader {
  const width = sum(encodings.map(widthOf));
  const encoders = encodings.map(encoderOf);
  const interpolations: ReturnType<typeof interpolation>[] = [];
  const read = new WeakMap<readonly Site[], Features>();
  return (sites) => {
    const known = read.get(sites);
    if (known) return known;
    const [values, variances] = [0, 0].map(() => new Float64Array(sites.length * width));
    let start = 0;
    for (const site of sites) {
      encoders.forEach((encode, at) => {
        let own = encode(site);
        if (!own) {
          const guess = (interpolations[at] ??= interpolation(sensors, encodings[at]));
          own = guess.at(site);
          variances.set(guess.variances, start);
        }
        for (const value of own) values[start++] = value;
      });
    }
    read.set(sites, { values, variances });
    return { values, variances };
  };
}

const latest = new WeakMap<readonly Site[], { key: string; reader: FeatureReader }>();

/** Two terms, and each step of a fit, ask for the same features of the same sites. */
export function featureReader(network: Network, encodings: readonly Encoding[]): FeatureReader {
  const [key, known] = [JSON.stringify(encodings), latest.get(network.sensors)];
  const reader = known?.key === key ? known.reader : newReader(network, encodings);
  latest.set(network.sensors, { key, reader });
  return reader;
}
