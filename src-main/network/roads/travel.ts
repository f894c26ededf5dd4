import TinyQueue from 'tinyqueue';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { arcsAt, arcsLeaving, endOf, linkOf, reverseOf } from './arcs.ts';
import type { RoadLine } from './lines.ts';
import { lengthKmOf, roadGraphOf } from './links.ts';

/** from × to: the shortest drives among some sites, without U-turns. Infinity beyond `mostKm`. */
export function drivesKm(
  lines: readonly RoadLine[],
  sites: readonly Site[],
  mostKm: number,
): Float64Array {
  const [graph, leaving] = [roadGraphOf(lines), arcsLeaving(lines)];
  const starts = sites.map(({ road }, site) =>
    road ? arcsAt(graph, road).map((point) => ({ ...point, site })) : [],
  );
  const stops = Map.groupBy(starts.flat(), ({ arc }) => arc);
  const drives = new Float64Array(sites.length ** 2).fill(Infinity);
  const enteredBy = new Int32Array(2 * graph.links.length).fill(-1);
  starts.forEach((own, from) => {
    // The arcs under way, by the distance to their ends.
    const frontier = new TinyQueue<{ arc: number; km: number }>([], (a, b) => a.km - b.km);
    function enter(arc: number, startKm: number): void {
      for (const stop of stops.get(arc) ?? []) {
        const [km, at] = [startKm + stop.km, from * sites.length + stop.site];
        if (km >= 0 && km <= mostKm && km < drives[at]) drives[at] = km;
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
  return drives;
}
