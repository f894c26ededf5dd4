import type { RoadSpot } from '../../../src-shared/domain/geography.ts';
import { oncePer } from '../../system/once-per.ts';
import { arcsAt, arcsLeaving, endOf, isAgainst, linkOf, reverseOf } from './arcs.ts';
import { agreement, bearingBetween, measured, type RoadLine } from './lines.ts';
import { lengthKmOf, roadGraphOf } from './links.ts';

/** The ways that traffic takes if it goes straight on at every junction. Each arc lies on one. */
export interface Routes {
  /** For each arc: its route, or −1 against a one-way line, and how far along that it starts. */
  readonly routeOf: Int32Array;
  readonly startsKm: Float64Array;
  /** For each route: its length if it is a ring, else Infinity. */
  readonly ringsKm: readonly number[];
}

/** A turn is measured over so much of each link. */
const SIGHT_KM = 0.03;
/** As cosines: the sharpest turn that is straight on, and the sharpest where there is no other road. */
const [STRAIGHT_ON, MERE_BEND] = [0.7, -0.7];
/** Added to a turn's cosine for each of the line, the name and the class that stays the same. */
const KINSHIP = 0.3;
/** No real junction has more. */
const MOST_ARMS = 12;

/** Every turn that could continue a route, the best first. */
function turnsOf(lines: readonly RoadLine[]): { from: number; to: number }[] {
  const [graph, leaving, all] = [roadGraphOf(lines), arcsLeaving(lines), measured(lines)];
  const bearings = new Float64Array(2 * graph.links.length).map((_, arc) => {
    const { line, startKm, endKm } = linkOf(graph, arc);
    const sightKm = Math.min(SIGHT_KM, endKm - startKm);
    const kms = isAgainst(arc) ? [endKm, endKm - sightKm] : [startKm, startKm + sightKm];
    return bearingBetween(all[line].positionAt(kms[0]), all[line].positionAt(kms[1]));
  });
  const arms = new Uint32Array(graph.nodes);
  for (const { from, to } of graph.links) for (const node of [from, to]) arms[node]++;
  const turns: { from: number; to: number; merit: number }[] = [];
  for (const from of leaving.flat()) {
    const [node, before] = [endOf(graph, from), lines[linkOf(graph, from).line]];
    for (const to of leaving[node].slice(0, MOST_ARMS)) {
      const after = lines[linkOf(graph, to).line];
      const straightness = -agreement(bearings[reverseOf(from)], bearings[to]);
      const isNamesake = before.name !== undefined && before.name === after.name;
      const isPlain = arms[node] === 2 || before === after;
      if (to === reverseOf(from) || straightness < (isPlain ? MERE_BEND : STRAIGHT_ON)) continue;
      const kin = [before === after, isNamesake, before.roadClass === after.roadClass];
      turns.push({ from, to, merit: straightness + KINSHIP * kin.filter(Boolean).length });
    }
  }
  return turns.sort((a, b) => b.merit - a.merit);
}

export const routesOf: (lines: readonly RoadLine[]) => Routes = oncePer((lines) => {
  const graph = roadGraphOf(lines);
  const [next, previous, routeOf] = [0, 1, 2].map(() =>
    new Int32Array(2 * graph.links.length).fill(-1),
  );
  for (const { from, to } of turnsOf(lines))
    if (next[from] < 0 && previous[to] < 0) [next[from], previous[to]] = [to, from];
  const [startsKm, arcs] = [new Float64Array(next.length), arcsLeaving(lines).flat()];
  const ringsKm: number[] = [];
  // Whatever has no beginning is a ring.
  for (const first of [...arcs.filter((arc) => previous[arc] < 0), ...arcs]) {
    if (routeOf[first] >= 0) continue;
    let km = 0;
    for (let arc = first; arc >= 0 && routeOf[arc] < 0; arc = next[arc]) {
      [routeOf[arc], startsKm[arc]] = [ringsKm.length, km];
      km += lengthKmOf(linkOf(graph, arc));
    }
    ringsKm.push(previous[first] < 0 ? Infinity : km);
  }
  return { routeOf, startsKm, ringsKm };
});

export interface RoutePoint {
  readonly route: number;
  readonly km: number;
}

/** Two for a spot on both directions of a street. */
export function routePointsAt(lines: readonly RoadLine[], spot: RoadSpot): RoutePoint[] {
  const { routeOf, startsKm } = routesOf(lines);
  return arcsAt(roadGraphOf(lines), spot).map(({ arc, km }) => ({
    route: routeOf[arc],
    km: startsKm[arc] + km,
  }));
}

/** How far one point of a route lies downstream of another: round a ring, by the shorter way. */
export function downstreamKm(fromKm: number, toKm: number, ringKm: number): number {
  const km = toKm - fromKm;
  return Math.abs(km) > ringKm / 2 ? km - Math.sign(km) * ringKm : km;
}
