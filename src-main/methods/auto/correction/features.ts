import { NEIGHBOURS, type Neighbours } from '../../../geostatistics/heaviest.ts';
import { multiply } from '../../../numerics/linear-algebra.ts';
import type { Patch } from '../../../geostatistics/patches.ts';
import type { StepRange } from '../../../network/steps.ts';
import { historyOf } from './history.ts';
import { Surroundings, TRAIT, TRAITS } from './surroundings.ts';

/** What a correction sees of a cell, as offsets into `KrigedCell.features`. Stored networks rely on them. */
const FEATURE = {
  /** The kriged value, the scale's logarithm, and the patch's mean less the kriged value. */
  level: 0,
  logScale: 1,
  mean: 2,
  /** The neighbours' traits of these names. */
  last: 3,
  next: 4,
  shortMean: 5,
  longMean: 6,
  unrest: 7,
  missed: 8,
  /** Of the neighbours' differences from the kriged value: their side, size and lopsidedness. */
  lean: 9,
  distance: 10,
  skew: 11,
  residual: 12,
  /** Those differences again, favouring the heaviest neighbours, and the best predicted. */
  sharp: 13,
  calm: 14,
  /** How far the patch's sensors differ, and the logarithm of the kriging variance. */
  scatter: 15,
  remoteness: 16,
} as const;
export const FEATURES = Object.keys(FEATURE).length;
/** The features after these come close to naming a site, so a network can learn them by heart. */
export const GENERAL_FEATURES = FEATURE.residual;

/** A kriged value that may be corrected. One object serves for every cell. */
export interface KrigedCell {
  /** The step within the range asked for, and the index among all the targets. */
  step: number;
  target: number;
  /** The patch's share in the target's estimate, and its own estimate. */
  share: number;
  kriged: number;
  /** The unit of the correction. */
  scale: number;
  readonly features: number[];
}

/** Levels off, so that one wild neighbour cannot dominate. */
const softened = (value: number): number => value / (1 + Math.abs(value));

/** Writes the features that are means over a target's neighbours, in units of the scale. */
function describeNeighbours(
  { kriged, features }: KrigedCell,
  { values, traits, scale }: Surroundings,
  { sensors, shares }: Neighbours,
  start: number,
): void {
  const perScale = 1 / scale;
  let last = 0,
    next = 0,
    shortMean = 0,
    longMean = 0,
    unrest = 0,
    missed = 0,
    residual = 0;
  let lean = 0,
    distance = 0,
    skew = 0,
    sharp = 0,
    sharpShare = 0,
    calm = 0,
    calmShare = 0;
  for (let at = start; at < start + NEIGHBOURS && shares[at] > 0; at++) {
    const share = shares[at];
    const row = sensors[at] * TRAITS;
    const difference = (values[sensors[at]] - kriged) * perScale;
    const soft = softened(difference);
    const trust = share / (1 + (traits[row + TRAIT.residual] * perScale) ** 2);
    last += share * traits[row + TRAIT.last];
    next += share * traits[row + TRAIT.next];
    shortMean += share * traits[row + TRAIT.shortMean];
    longMean += share * traits[row + TRAIT.longMean];
    unrest += share * traits[row + TRAIT.unrest];
    missed += share * traits[row + TRAIT.missed];
    residual += share * traits[row + TRAIT.residual];
    lean += share * soft;
    distance += share * Math.abs(difference);
    skew += share * difference * soft;
    sharp += share * share * difference;
    sharpShare += share * share;
    calm += trust * difference;
    calmShare += trust;
  }
  features[FEATURE.last] = last * perScale;
  features[FEATURE.next] = next * perScale;
  features[FEATURE.shortMean] = shortMean * perScale;
  features[FEATURE.longMean] = longMean * perScale;
  features[FEATURE.unrest] = unrest * perScale;
  features[FEATURE.missed] = missed * perScale;
  features[FEATURE.lean] = lean;
  features[FEATURE.distance] = distance;
  features[FEATURE.skew] = skew;
  features[FEATURE.residual] = residual * perScale;
  features[FEATURE.sharp] = sharp / sharpShare;
  features[FEATURE.calm] = calm / calmShare;
}

/**
 * Visits the cells of the `wanted` rows of step × sensor `readings`, whose other rows give the
 * steps before and after. Cells with nothing to correct are left out.
 */
export type CellWalk = (
  readings: Float32Array,
  wanted: StepRange,
  visit: (cell: KrigedCell) => void,
) => void;

function walkOver(patch: Patch, width: number): CellWalk {
  const [heaviest, remoteness] = [patch.heaviest(), patch.variances.map(Math.log)];
  const kriged = new Float64Array(patch.targets.length);
  const features = Array.from({ length: FEATURES }, () => NaN);
  const cell: KrigedCell = { step: 0, target: 0, share: NaN, kriged: NaN, scale: NaN, features };
  return (readings, wanted, visit) => {
    const around = new Surroundings(historyOf(patch, readings, width));
    for (let row = wanted.start; row < wanted.end; row++) {
      if (!around.moveTo(row)) continue;
      multiply(patch.weights, patch.system.size, around.values, kriged);
      cell.step = row - wanted.start;
      cell.scale = around.scale;
      const logScale = Math.log(around.scale);
      for (let target = 0; target < kriged.length; target++) {
        cell.target = patch.targets[target];
        cell.share = patch.shares[target];
        cell.kriged = features[FEATURE.level] = kriged[target];
        features[FEATURE.logScale] = logScale;
        features[FEATURE.mean] = (around.mean - cell.kriged) / around.scale;
        describeNeighbours(cell, around, heaviest, target * NEIGHBOURS);
        features[FEATURE.scatter] = around.scatter / around.scale;
        features[FEATURE.remoteness] = remoteness[target];
        visit(cell);
      }
    }
  };
}

/** `width` is the network's count of sensors. */
export function cellWalk(patches: readonly Patch[], width: number): CellWalk {
  const walks = patches.map((patch) => walkOver(patch, width));
  return (readings, wanted, visit) => walks.forEach((walk) => walk(readings, wanted, visit));
}
