import TinyQueue from 'tinyqueue';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { arcsAt, arcsLeaving, endOf, linkOf, reverseOf } from './arcs.ts';
import type { RoadLine } from './lines.ts';
import { lengthKmOf, roadGraphOf } from './links.ts';

/** Visits each drive of up to `mostKm` from one site to another, without U-turns. A pair may have several. */
export function eachDrive(
  lines: readonly RoadLine[],
  sites: readonly Site[],
  mostKm: number,
  visit: (from: number, to: number, km: number) => void,
): void {
  const [graph, leaving] = [roadGraphOf(lines), arcsLeaving(lines)];
  const starts = sites.map(({ road }, site) =>
    road ? arcsAt(graph, road).map((point) => ({ ...point, site })) : [],
  );
  const stops = Map.groupBy(starts.flat(), ({ arc }) => arc);
  const enteredBy = new Int32Array(2 * graph.links.length).fill(-1);
  starts.forEach((own, from) => {
    // The arcs under way, by the distance to their ends.
    const frontier = new TinyQueue<{ arc: number; km: number }>([], (a, b) => a.km - b.km);
    function enter(arc: number, startKm: number): void {
      for (const stop of stops.get(arc) ?? []) {
        const km = startKm + stop.km;
        if (stop.site !== from && km >= 0 && km <= mostKm) visit(from, stop.site, km);
      }
      frontier.push({ arc, km: startKm + lengthKmOf(linkOf(graph, arc)) });
    }
    for (const { arc, km } of own) enter(arc, -km);
    for (let done = frontier.pop(); done && done.km <= mostKm; done = frontier.pop()) {
      for (const arc of leaving[endOf(graph, done.arc)]) {
        if (enteredBy[arc] === from || arc === reverseOf(done.arc)) continue;
        enteredBy[arc] = from;
        enter(arc, done.km);
      }
    }
  });
}
