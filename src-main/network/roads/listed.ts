import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Network } from '../network.ts';
import { greatCircleKm } from '../sphere.ts';
import { withRoadAttributes } from './attributes.ts';
import { linesOf } from './on-roads.ts';
import { snapped } from './snap.ts';
import { stretchWithId } from './stretches.ts';

const SAME_SPOT_KM = 0.002;

/**
 * Targets, candidates or weighted places on the network's lines, if it has any. One that names a
 * station or a stretch, and does not lie elsewhere, takes that one's road and direction.
 */
export function onLines<Place extends Site>(
  network: Network,
  sites: readonly Place[],
): readonly Place[] {
  const roads = linesOf(network);
  if (!roads) return sites;
  const stations = new Map([...network.places, ...network.sensors].map((site) => [site.id, site]));
  return snapped(roads, sites).map((site) => {
    const named = stations.get(site.id) ?? stretchWithId(roads, site.id);
    const position = site.position ?? named?.position ?? null;
    const isNamed =
      position && named?.position && greatCircleKm(position, named.position) <= SAME_SPOT_KM;
    return withRoadAttributes(
      roads.lines,
      isNamed ? { ...site, position, road: named.road } : site,
    );
  });
}
