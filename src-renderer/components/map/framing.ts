import L from 'leaflet';
import type { Position } from '../../../src-shared/domain/geography.ts';
import type { Extent } from '../../../src-shared/domain/raster.ts';

export type Framed = readonly Position[] | Extent;

const WORLD = L.latLngBounds([-55, -170], [72, 180]);

export function longitudeNear(lon: number, near: number): number {
  return L.Util.wrapNum(lon, [near - 180, near + 180], true);
}

/** The narrower of two boxes: one that may cross Greenwich, and one that may cross 180°. */
export function boundsOf(framed: Framed): L.LatLngBounds {
  if ('west' in framed) {
    return L.latLngBounds([framed.south, framed.west], [framed.north, framed.east]);
  }
  if (framed.length === 0) return WORLD;
  const [usual, across] = [0, 180].map((near) =>
    L.latLngBounds(framed.map(({ lat, lon }) => [lat, longitudeNear(lon, near)])),
  );
  const width = (bounds: L.LatLngBounds): number => bounds.getEast() - bounds.getWest();
  return width(across) < width(usual) - 1 ? across : usual;
}
