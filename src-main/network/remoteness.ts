import type { Area, Position, Site } from '../../src-shared/domain/geography.ts';
import { figure } from '../../src-shared/presentation/words.ts';
import { insideTest } from './area.ts';
import type { Network } from './network.ts';
import { centreOf, greatCircleKm, positionsOf } from './sphere.ts';

/** Times the network's own radius, from its centre. */
const FARTHEST = 5;

/** An area or places that lie wholly outside the network, as when a study has outlasted its data. */
export function remotenessWarnings(
  { sensors }: Pick<Network, 'sensors'>,
  { area, weights }: { area?: Area | null; weights?: readonly Site[] | null },
): string[] {
  const positions = positionsOf(sensors);
  if (positions.length < 2) return [];
  const centre = centreOf(positions);
  const distancesOf = (some: readonly Position[]): number[] =>
    some.map((position) => greatCircleKm(centre, position));
  const radiusKm = Math.max(...distancesOf(positions));
  const warningFor = (subject: string, some: readonly Position[]): string[] => {
    const nearestKm = distancesOf(some).reduce((least, km) => Math.min(least, km), Infinity);
    return some.length > 0 && nearestKm > FARTHEST * radiusKm
      ? [
          `${subject} ${figure(nearestKm, 2)} km from the middle of the network, so the sensors say nothing of it. Check that it is meant for these data.`,
        ]
      : [];
  };
  const corners = area && !positions.some(insideTest(area)) ? area.flat(2) : [];
  return [
    ...warningFor(
      'The area lies',
      corners.map(([lon, lat]) => ({ lat, lon })),
    ),
    ...warningFor('The nearest place that matters lies', positionsOf(weights ?? [])),
  ];
}
