import L from 'leaflet';
import { shallowReactive } from 'vue';
import { SHAPE_STYLES } from '../../../../src-shared/presentation/basemap-style.ts';
import { countryOutlines } from '../../../../src-shared/presentation/countries.ts';
import { tracePairs } from '../../canvas.ts';
import type { Surface } from '../use-canvas-layer.ts';

/** Natural Earth's countries. As text, which parses faster than a script and needs no types. */
const ATLASES = {
  coarse: () => import('world-atlas/countries-110m.json?raw'),
  middling: () => import('world-atlas/countries-50m.json?raw'),
  fine: () => import('world-atlas/countries-10m.json?raw'),
};
type Detail = keyof typeof ATLASES;

interface Ring {
  /** Longitudes and latitudes, without a jump at 180°. */
  readonly pairs: Float32Array;
  readonly bounds: L.LatLngBounds;
}

function ringOf(corners: readonly [lon: number, lat: number][]): Ring {
  const pairs = new Float32Array(2 * corners.length);
  const bounds = L.latLngBounds([]);
  corners.forEach(([lon, lat], at) => {
    pairs[2 * at] = lon;
    pairs[2 * at + 1] = lat;
    bounds.extend(L.latLng(lat, lon));
  });
  return { pairs, bounds };
}

async function loadRings(detail: Detail): Promise<Ring[]> {
  return countryOutlines((await ATLASES[detail]()).default).map(ringOf);
}

const loaded = shallowReactive(new Map<Detail, readonly Ring[] | null>());

/** Null until the atlas has loaded. Whoever asked is then redrawn. */
function ringsFor(zoom: number): readonly Ring[] | null {
  const detail = zoom < 3 ? 'coarse' : zoom < 6 ? 'middling' : 'fine';
  if (!loaded.has(detail)) {
    loaded.set(detail, null);
    void loadRings(detail).then((rings) => loaded.set(detail, rings));
  }
  return loaded.get(detail) ?? null;
}

export function drawCountries({ pen, palette, map, bounds, project }: Surface): void {
  if (map.getSize().x === 0) return;
  const shade = palette.isDark ? 'dark' : 'light';
  const rings = ringsFor(map.getZoom());
  const [left, top] = project(bounds.getWest(), bounds.getNorth());
  pen.fillStyle = SHAPE_STYLES[rings ? 'water' : 'land'][shade];
  pen.fillRect(left, top, pen.canvas.width, pen.canvas.height);

  pen.fillStyle = SHAPE_STYLES.land[shade];
  pen.strokeStyle = SHAPE_STYLES.highway[shade];
  pen.lineJoin = 'round';
  const nearest = 360 * Math.round(bounds.getCenter().lng / 360);
  for (const shift of [nearest - 360, nearest, nearest + 360]) {
    const view = L.latLngBounds(
      [bounds.getSouth(), bounds.getWest() - shift],
      [bounds.getNorth(), bounds.getEast() - shift],
    );
    pen.beginPath();
    for (const ring of rings?.filter((each) => each.bounds.intersects(view)) ?? []) {
      tracePairs(pen, ring.pairs, (lon, lat) => project(lon + shift, lat));
    }
    pen.fill();
    pen.stroke();
  }
}
