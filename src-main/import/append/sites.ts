import type { Site } from '../../../src-shared/domain/geography.ts';
import { figure } from '../../../src-shared/presentation/words.ts';
import { isLaterSite } from '../../network/moved-stations.ts';
import type { Edge, Network, RoadEdges } from '../../network/network.ts';
import { greatCircleKm } from '../../network/sphere.ts';
import { quotedList } from '../faults.ts';
import type { Findings } from '../findings.ts';
import { idsOfSites } from '../ids.ts';
import { checkCount } from '../limits.ts';

const ROUNDING_KM = 0.001;

function warnOfMoves(before: readonly Site[], after: Map<string, Site>, findings: Findings): void {
  const moves = before
    .map(({ id, position }) => {
      const now = after.get(id)?.position;
      return { id, km: position && now ? greatCircleKm(position, now) : 0 };
    })
    .filter(({ km }) => km > ROUNDING_KM)
    .sort((a, b) => b.km - a.km);
  if (moves.length === 0) return;
  findings.warn(
    `The new files correct the position of ${quotedList(moves.map(({ id }) => id))}, by up to ${figure(moves[0].km, 2)} km. It holds for earlier readings too. If a station has moved, date that in a station table, in a column headed "from".`,
  );
}

/** The stored sensors keep their columns. What the new files say of a site corrects what was stored. */
export function joinedSites(
  old: Network,
  added: Network,
  findings: Findings,
): Pick<Network, 'sensors' | 'places'> {
  const before = [...old.sensors, ...old.places];
  const sites = new Map(before.map((site) => [site.id, site]));
  for (const site of [...added.places, ...added.sensors]) {
    const stored = sites.get(site.id);
    sites.set(site.id, {
      ...stored,
      ...site,
      position: site.position ?? stored?.position ?? null,
      ...(stored?.attributes && { attributes: { ...stored.attributes, ...site.attributes } }),
    });
  }
  warnOfMoves(before, sites, findings);

  const ids = new Set(idsOfSites([...old.sensors, ...added.sensors]));
  checkCount('sensors', ids.size);
  const newIds = [...ids].slice(old.sensors.length);
  if (newIds.length > 0) findings.warn(`New to the dataset: ${quotedList(newIds)}.`);
  const stillToCome = new Set(idsOfSites(added.places));
  const isPassed = (site: Site): boolean => isLaterSite(site) && !stillToCome.has(site.id);
  return {
    sensors: [...ids].flatMap((id) => sites.get(id) ?? []),
    places: [...sites.values()].filter((site) => !ids.has(site.id) && !isPassed(site)),
  };
}

/** A new edge replaces the stored ones between the same two sites. The others stay. */
export function joinedEdges(
  old: RoadEdges | null,
  added: RoadEdges | null,
  findings: Findings,
): RoadEdges | null {
  if (!added) return old;
  const endsOf = ({ from, to }: Edge): string => JSON.stringify([from, to]);
  const stored = old?.edges ?? [];
  const values = new Map(stored.map((edge) => [endsOf(edge), edge.value]));
  const changed = added.edges.filter((edge) => values.get(endsOf(edge)) !== edge.value);
  findings.count('addedEdges', changed.length);
  const given = new Set(added.edges.map(endsOf));
  const edges = [...stored.filter((edge) => !given.has(endsOf(edge))), ...added.edges];
  checkCount('edges', edges.length);
  return changed.length > 0 ? { ...added, edges } : old;
}
