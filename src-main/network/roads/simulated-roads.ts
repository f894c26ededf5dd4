import { indices } from '../../numerics/statistics.ts';
import { flatDisplaced } from '../sphere.ts';
import type { RoadLine } from './lines.ts';

/** Open country: no real town's streets are implied. */
const CENTRE = { lat: 48.95, lon: 4.55 };
const BLOCK_KM = 0.24;
/** Every so many streets, one is a main road. */
const MAIN_EVERY = 4;
/** From the town's edge to the ring road, and between its carriageways. */
const [RING_GAP_KM, RESERVATION_KM] = [0.5, 0.03];

type Spot = readonly [eastKm: number, northKm: number];

/** Bends the grid a little, as rivers and history do. */
function cornersOf(spots: readonly Spot[]): number[] {
  return spots.flatMap(([x, y]) => {
    const [east, north] = [x + 0.12 * Math.sin(0.9 * y), y + 0.1 * Math.sin(0.7 * x + 1)];
    const { lat, lon } = flatDisplaced(CENTRE, east, north);
    return [lon, lat].map((degrees) => Number(degrees.toFixed(6)));
  });
}

/** A grid of two-way streets, so many blocks across, inside a ring road of two carriageways. */
export function simulatedRoads(blocks: number): RoadLine[] {
  const kms = indices(blocks + 1).map((street) => (street - blocks / 2) * BLOCK_KM);
  const isMain = (street: number): boolean => street % MAIN_EVERY === MAIN_EVERY / 2;
  const ringKm = kms[blocks] + RING_GAP_KM;
  const streets = kms.flatMap((km, street) =>
    ['Street', 'Avenue'].map((kind): RoadLine => {
      const outwards = isMain(street) ? [ringKm, ringKm + RESERVATION_KM] : [];
      const along = [...outwards.map((out) => -out).reverse(), ...kms, ...outwards];
      return {
        id: `${kind[0]}${street + 1}`,
        corners: cornersOf(along.map((at) => (kind === 'Street' ? [at, km] : [km, at]))),
        isOneWay: false,
        name: `${kind} ${street + 1}`,
        roadClass: isMain(street) ? 'primary' : 'residential',
        lanes: isMain(street) ? 4 : 2,
      };
    }),
  );
  const carriageways = [ringKm, ringKm + RESERVATION_KM].map((out, at): RoadLine => {
    const sides = [
      kms.map((km): Spot => [km, out]),
      kms.map((km): Spot => [out, km]).reverse(),
      kms.map((km): Spot => [km, -out]).reverse(),
      kms.map((km): Spot => [-out, km]),
    ];
    const clockwise = [...sides.flat(), sides[0][0]];
    return {
      id: `R${at + 1}`,
      corners: cornersOf(at === 0 ? clockwise : clockwise.reverse()),
      isOneWay: true,
      name: 'Ring Road',
      roadClass: 'trunk',
      lanes: 3,
    };
  });
  return [...streets, ...carriageways];
}
