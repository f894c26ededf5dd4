import type { Site } from '../../src-shared/domain/geography.ts';
import { chunksOf } from '../network/steps.ts';
import { KdTree, Least } from '../numerics/kd-tree.ts';
import type { Field } from './field.ts';

/** Finds which of some sites are most closely related to others. It finds no more than there are. */
export interface SiteIndex {
  /** Visits each site in turn. The keys grow with remoteness, and the next visit overwrites them. */
  eachNearest(
    sites: readonly Site[],
    count: number,
    visit: (found: Least, at: number) => void,
  ): void;
  /** The nearest to any of the sites, nearest first. */
  nearest(sites: readonly Site[], count: number): number[];
}

/** Readies some sites, and then searches around any run of them. */
type Search = (sites: readonly Site[]) => (start: number, end: number, found: Least) => void;

const PAIRS_AT_ONCE = 2 ** 21;

function inSpace(pointsOf: NonNullable<Field['pointsOf']>, indexed: readonly Site[]): Search {
  const tree = new KdTree(pointsOf(indexed));
  return (sites) => {
    const points = pointsOf(sites);
    return (start, end, found) => tree.search(points, start, end, found);
  };
}

/** An edge list is no space. One solve there gives a site's covariance with every node, so those are ranked. */
function byCovariance(field: Field, indexed: readonly Site[]): Search {
  return (sites) => {
    const covariances = field.locallyBetween(sites, indexed);
    return (start, end, found) => {
      found.keys.fill(Infinity);
      for (let other = 0; other < indexed.length; other++) {
        let most = -Infinity;
        for (let row = start; row < end; row++)
          most = Math.max(most, covariances[row * indexed.length + other]);
        found.offer(other, -most);
      }
    };
  };
}

export function indexOver(field: Field, indexed: readonly Site[]): SiteIndex {
  const search = field.pointsOf ? inSpace(field.pointsOf, indexed) : byCovariance(field, indexed);
  const atOnce = Math.ceil(PAIRS_AT_ONCE / indexed.length);
  return {
    eachNearest(sites, count, visit) {
      const found = new Least(Math.min(count, indexed.length));
      for (const { start, end } of chunksOf([{ start: 0, end: sites.length }], atOnce)) {
        const around = search(sites.slice(start, end));
        for (let at = start; at < end; at++) {
          around(at - start, at - start + 1, found);
          visit(found, at);
        }
      }
    },
    nearest(sites, count) {
      const found = new Least(Math.min(count, indexed.length));
      search(sites)(0, sites.length, found);
      return [...found.items];
    },
  };
}
