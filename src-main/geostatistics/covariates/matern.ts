/** The distance term where covariates are further axes beside the three of space. */

import type { Site } from '../../../src-shared/domain/geography.ts';
import type { CovarianceFunction } from '../terms/term.ts';
import type { Features } from './features.ts';

interface Shape {
  readonly variance: number;
  readonly rangeKm: number;
  readonly smoothness: number;
  readonly weights: readonly number[];
}

interface Embedding {
  /** site × axis, in ranges. */
  readonly axes: Float64Array;
  /** What a site lacks puts it along an axis of its own, which keeps the covariance valid. Squared. */
  readonly own: Float64Array;
}

function distanceBetween(
  from: Embedding,
  row: number,
  to: Embedding,
  column: number,
  width: number,
): number {
  let squared = from.own[row] + to.own[column];
  for (let axis = 0; axis < width; axis++) {
    const gap = from.axes[row * width + axis] - to.axes[column * width + axis];
    squared += gap * gap;
  }
  return Math.sqrt(squared);
}

export function maternOverFeatures(
  { variance, rangeKm, smoothness, weights }: Shape,
  pointsOf: (sites: readonly Site[]) => Float64Array,
  featuresOf: (sites: readonly Site[]) => Features,
): Pick<Required<CovarianceFunction>, 'between' | 'unknownsAt' | 'featureSlopes'> {
  const [count, width, scales] = [weights.length, 3 + weights.length, weights.map(Math.sqrt)];

  function embedded(sites: readonly Site[]): Embedding {
    const [points, { values, variances }] = [pointsOf(sites), featuresOf(sites)];
    const [axes, own] = [new Float64Array(sites.length * width), new Float64Array(sites.length)];
    for (let site = 0, at = 0; site < sites.length; site++) {
      for (let axis = 0; axis < 3; axis++) axes[at++] = points[3 * site + axis] / rangeKm;
      for (let feature = 0; feature < count; feature++) {
        axes[at++] = scales[feature] * values[site * count + feature];
        own[site] += weights[feature] * variances[site * count + feature];
      }
    }
    return { axes, own };
  }

  return {
    between(fromSites, toSites) {
      const [rows, columns, isSymmetric] = [
        fromSites.length,
        toSites.length,
        fromSites === toSites,
      ];
      const from = embedded(fromSites);
      const to = isSymmetric ? from : embedded(toSites);
      const covariances = new Float64Array(rows * columns);
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < (isSymmetric ? row + 1 : columns); column++) {
          const h = distanceBetween(from, row, to, column, width);
          const covariance = variance * (1 + smoothness * h) * Math.exp(-h) || 0;
          covariances[row * columns + column] = covariance;
          if (isSymmetric) covariances[column * columns + row] = covariance;
        }
      }
      return covariances;
    },

    unknownsAt: (sites) =>
      embedded(sites)
        .own.map(Math.sqrt)
        .map((h) => 2 * variance * (1 - (1 + smoothness * h) * Math.exp(-h))),

    featureSlopes(sites, sensitivity) {
      const [all, { variances }, size] = [embedded(sites), featuresOf(sites), sites.length];
      const slopes = new Float64Array(count);
      for (let row = 0; row < size; row++) {
        for (let column = 0; column < row; column++) {
          const h = distanceBetween(all, row, all, column, width);
          if (!(h > 0)) continue;
          const perSquare = (variance * (smoothness * (1 - h) - 1) * Math.exp(-h)) / (2 * h);
          const pull =
            perSquare * (sensitivity[row * size + column] + sensitivity[column * size + row]);
          for (let at = 0; at < count; at++) {
            const gap = all.axes[row * width + 3 + at] - all.axes[column * width + 3 + at];
            const lacking = variances[row * count + at] + variances[column * count + at];
            slopes[at] += pull * (gap * gap + weights[at] * lacking);
          }
        }
      }
      return slopes;
    },
  };
}
