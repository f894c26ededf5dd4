/** An arc is a link in one direction of travel: twice the link's number, plus 1 against its line. */

import type { RoadSpot } from '../../../src-shared/domain/geography.ts';
import { indices } from '../../numerics/statistics.ts';
import { oncePer } from '../../system/once-per.ts';
import type { RoadLine } from './lines.ts';
import { type Link, linkAt, roadGraphOf, type RoadGraph } from './links.ts';

export const linkOf = ({ links }: RoadGraph, arc: number): Link => links[arc >> 1];
export const isAgainst = (arc: number): boolean => arc % 2 === 1;
export const reverseOf = (arc: number): number => arc ^ 1;
export const endOf = (graph: RoadGraph, arc: number): number =>
  linkOf(graph, arc)[isAgainst(arc) ? 'from' : 'to'];

/** For each node, the arcs by which traffic may leave it. */
export const arcsLeaving: (lines: readonly RoadLine[]) => readonly (readonly number[])[] = oncePer(
  (lines) => {
    const { nodes, links } = roadGraphOf(lines);
    const leaving = indices(nodes).map((): number[] => []);
    links.forEach(({ line, from, to }, link) => {
      leaving[from].push(2 * link);
      if (!lines[line].isOneWay) leaving[to].push(2 * link + 1);
    });
    return leaving;
  },
);

/** A spot's arc, or both of them, and how far along each it lies. */
export function arcsAt(graph: RoadGraph, spot: RoadSpot): { arc: number; km: number }[] {
  const link = linkAt(graph, spot);
  const { startKm, endKm } = graph.links[link];
  const along = { arc: 2 * link, km: spot.km - startKm };
  const against = { arc: 2 * link + 1, km: endKm - spot.km };
  return spot.way === 0 ? [along, against] : [spot.way > 0 ? along : against];
}
