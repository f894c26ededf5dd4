import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Network } from '../../network/network.ts';
import { spreadOver } from '../../network/sample.ts';
import { pointsOf } from '../../network/sphere.ts';
import { KdTree, Least } from '../../numerics/kd-tree.ts';
import { dot } from '../../numerics/linear-algebra.ts';
import { mean, meanOfKnown, sum } from '../../numerics/statistics.ts';
import { type Encoding, encoderOf, widthOf } from './encoding.ts';

const [MOST_SITES, NEIGHBOURS] = [400, 6];
/** In standard errors. A column is tested once for a pattern in space, but against every other. */
const [IN_SPACE, WITH_ANOTHER] = [2.5, 3];
/** Among many sites, a weaker correlation than this is no pattern, however unlikely it is by chance. */
const LEAST_CORRELATION = 0.3;

/** Each feature over the sites, with a mean of 0 and a length of 1. */
function centredFeatures(encoding: Encoding, sites: readonly Site[]): Float64Array[] {
  const rows = sites.map(encoderOf(encoding));
  return Array.from({ length: widthOf(encoding) }, (_, column) => {
    const values = Float32Array.from(rows, (row) => row?.[column] ?? NaN);
    const centre = meanOfKnown(values);
    const centred = Float64Array.from(values, (value) => value - centre || 0);
    const length = Math.hypot(...centred) || 1;
    return centred.map((value) => value / length);
  });
}

/** Moran's I over each site's nearest, in standard errors from what chance gives. */
function moranTest(sites: readonly Site[]): (feature: Float64Array) => number {
  const points = pointsOf(sites);
  const [tree, found] = [new KdTree(points), new Least(Math.min(sites.length, NEIGHBOURS + 1))];
  const near = sites.map((_, site) => {
    tree.search(points, site, site + 1, found);
    return [...found.items].filter((other) => other !== site).slice(0, found.items.length - 1);
  });
  const count = sites.length;
  const links = sum(near.map((own) => own.length));
  const mutual = sum(
    near.map((own, site) => own.filter((other) => near[other].includes(site)).length),
  );
  const degrees = near.map((own) => own.length);
  for (const other of near.flat()) degrees[other]++;
  const expected = -1 / (count - 1);
  const variance =
    (count ** 2 * (links + mutual) -
      count * sum(degrees.map((degree) => degree ** 2)) +
      3 * links ** 2) /
      ((count ** 2 - 1) * links ** 2) -
    expected ** 2;
  return (feature) => {
    const moran = sum(near.map((own, site) => feature[site] * mean(own.map((at) => feature[at]))));
    return moran > LEAST_CORRELATION / 2 ? (moran - expected) / Math.sqrt(variance) : 0;
  };
}

/**
 * The covariates that have no pattern in space and go with no other, over all the sites that are
 * known. Nothing but the readings can tell one of these from a column of noise.
 */
export function patternless(
  { sensors, places }: Network,
  encodings: readonly Encoding[],
): string[] {
  const sites = spreadOver(
    [...sensors, ...places].filter((site) => site.attributes),
    MOST_SITES,
  );
  const features = encodings.map((encoding) => centredFeatures(encoding, sites));
  const inSpace = moranTest(sites);
  // Fisher's transformation of the correlation.
  function together(one: Float64Array, other: Float64Array): number {
    const correlation = Math.min(1, Math.abs(dot(one, 0, other, 0, one.length)));
    return correlation > LEAST_CORRELATION
      ? Math.atanh(correlation) * Math.sqrt(sites.length - 3)
      : 0;
  }
  return encodings.flatMap(({ name }, at) => {
    const others = features.toSpliced(at, 1).flat();
    const hasPattern = features[at].some(
      (own) =>
        inSpace(own) > IN_SPACE || others.some((other) => together(own, other) > WITH_ANOTHER),
    );
    return hasPattern ? [] : name;
  });
}
