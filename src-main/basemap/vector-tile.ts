import { VectorTile, type VectorTileFeature } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import type { TileDrawing } from '../../src-shared/api/basemap.ts';
import { SHAPE_ROLES, type ShapeRole } from '../../src-shared/presentation/basemap-style.ts';

const [POINT, POLYGON] = [1, 3];
const MOST_LABELS = 40;

/** The layer names of the Protomaps, OpenMapTiles and Shortbread schemas. The first match wins. */
const LAYER_ROLES: readonly [RegExp, ShapeRole | null][] = [
  [/label|name|poi|address|housenumber|peak/, null],
  [/^earth$/, 'land'],
  [/water|ocean/, 'water'],
  [/^land|^park|natural|^sites/, 'green'],
  [/building/, 'building'],
  [/boundar|admin/, 'boundary'],
];
const GREEN_KINDS = /park|wood|forest|grass|garden|meadow|cemetery|golf|reserve|scrub/;
const MAIN_ROADS = /highway|motorway|trunk|primary|major/;

/** An unknown layer is drawn as roads are, so that a city's own tiles show too. */
function roleOf(layer: string, { properties }: VectorTileFeature): ShapeRole | null {
  const kind = String(properties.kind ?? properties['pmap:kind'] ?? properties.class ?? '');
  const [, role] = LAYER_ROLES.find(([names]) => names.test(layer)) ?? [];
  if (role === undefined) return MAIN_ROADS.test(kind) ? 'highway' : 'road';
  return role === 'green' && !GREEN_KINDS.test(`${layer} ${kind}`) ? null : role;
}

export function drawingOf(bytes: Uint8Array): TileDrawing {
  const { shapes, labels }: TileDrawing = { shapes: [], labels: [] };
  for (const [title, layer] of Object.entries(new VectorTile(new PbfReader(bytes)).layers)) {
    const name = title.toLowerCase();
    for (let at = 0; at < layer.length; at++) {
      const feature = layer.feature(at);
      const rings = (): Float32Array[] =>
        feature.loadGeometry().map((ring) =>
          Float32Array.from(
            ring.flatMap(({ x, y }) => [x, y]),
            (at) => at / layer.extent,
          ),
        );
      if (feature.type === POINT) {
        const text = feature.properties.name;
        if (!name.includes('place') || typeof text !== 'string') continue;
        for (const [x, y] of rings()) labels.push({ text, x, y });
        continue;
      }
      const role = roleOf(name, feature);
      const isOutline = role === 'road' || role === 'boundary';
      if (role)
        shapes.push({ role, filled: feature.type === POLYGON && !isOutline, rings: rings() });
    }
  }
  shapes.sort((a, b) => SHAPE_ROLES.indexOf(a.role) - SHAPE_ROLES.indexOf(b.role));
  return { shapes, labels: labels.slice(0, MOST_LABELS) };
}
