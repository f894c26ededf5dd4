import { expectedSeries, inflationAt } from './expectation.ts';
import type { Relation } from './relation.ts';

/** A sensor's whole series beside what the others expect. */
export interface Residuals extends Relation {
  readonly expected: Float32Array;
  /** Each reading less its expectation, in scales. */
  readonly scores: Float32Array;
  /** That of the network's typical sensor. */
  readonly usualScale: number;
}

/** A sensor that is predicted unusually well is held to no stricter a scale than the usual one. */
export function residualsOf(relation: Relation, usualScale: number): Residuals {
  const { own, level } = relation;
  const scale = Math.max(relation.scale, usualScale);
  const expected = expectedSeries(relation.neighbours);
  const scores = new Float32Array(own.length);
  for (let step = 0; step < own.length; step++)
    scores[step] = (own[step] - expected[step]) / (scale * inflationAt(expected[step], level));
  return { ...relation, scale, usualScale, expected, scores };
}
