import type {
  OutlineLayer,
  Tile,
  TileAddress,
  TileDrawing,
} from '../../../src-shared/api/basemap.ts';
import type { LocalFrame } from '../../../src-shared/domain/local-frame.ts';
import { SHAPE_STYLES } from '../../../src-shared/presentation/basemap-style.ts';
import { INKS } from '../../../src-shared/presentation/report-document.ts';
import { indices } from '../../numerics/statistics.ts';
import { bordersOf, countriesPath, landOf } from './countries.ts';
import { thinned, type MapFrame } from './map-frame.ts';
import {
  CENTRED,
  clipped,
  disc,
  element,
  label,
  pathThrough,
  rectangle,
  strokedPath,
  type Box,
  type Point,
} from './svg.ts';

/** The user's own basemap. */
export interface BasemapSource {
  readonly tiles: {
    readonly minZoom: number;
    readonly maxZoom: number;
    readonly attribution: string;
    at(address: TileAddress): Promise<Tile>;
  } | null;
  readonly layers: readonly OutlineLayer[];
}

/** Markup for beneath and above a map's colours. */
export interface Backdrop {
  readonly frame: MapFrame;
  readonly beneath: string;
  readonly above: string;
  readonly credit: string;
  readonly localFrame?: LocalFrame;
}

const [TILE_PT, MOST_TILES, MOST_LABELS] = [180, 36, 6];

type Place = (x: number, y: number) => Point;

function pointsOf(pairs: Float32Array, place: Place): Point[] {
  return indices(pairs.length / 2).map((at) => place(pairs[2 * at], pairs[2 * at + 1]));
}

function pathOf(frame: MapFrame, lines: readonly Float32Array[], place: Place): string {
  return lines
    .map((pairs) => thinned(frame, pointsOf(pairs, place)))
    .filter((points) => points.length > 1)
    .map(pathThrough)
    .join('');
}

function drawnTile(frame: MapFrame, { shapes, labels }: TileDrawing, box: Box): string[] {
  const place: Place = (x, y) => [box.left + x * box.width, box.top + y * box.height];
  const drawn = shapes.map(({ role, filled, rings }) => {
    const d = pathOf(frame, rings, place);
    const { light, width } = SHAPE_STYLES[role];
    return d && (filled ? element('path', { d, fill: light }) : strokedPath(d, light, 0.6 * width));
  });
  const names = labels
    .slice(0, MOST_LABELS)
    .map(({ x, y, text }) =>
      label(place(x, y), text, { ...CENTRED, fill: INKS.muted, 'font-size': 6.5 }),
    );
  return [
    clipped(`tile${Math.round(box.left)}_${Math.round(box.top)}`, rectangle(box, {}), drawn),
    ...names,
  ];
}

async function tilesUnder(
  frame: MapFrame,
  tiles: NonNullable<BasemapSource['tiles']>,
): Promise<string[]> {
  const z = Math.min(
    tiles.maxZoom,
    Math.max(tiles.minZoom, Math.round(Math.log2(frame.worldSize / TILE_PT))),
  );
  const size = frame.worldSize / 2 ** z;
  if ((frame.width / size) * (frame.height / size) > MOST_TILES) return [];
  const [west, north] = frame.origin.map((share) => share * 2 ** z);
  const drawn: string[] = [];
  for (let y = Math.max(0, Math.floor(north)); y < north + frame.height / size; y++) {
    for (let x = Math.floor(west); x < west + frame.width / size; x++) {
      const tile = await tiles.at({ z, x: (x + 2 ** z) % 2 ** z, y });
      const box = { left: (x - west) * size, top: (y - north) * size, width: size, height: size };
      if (typeof tile !== 'string') drawn.push(...(tile ? drawnTile(frame, tile, box) : []));
      // A PDF can hold no other kind of image.
      else if (/^data:image\/(png|jpeg)/.test(tile))
        drawn.push(
          element('image', { href: tile, x: box.left, y: box.top, width: size, height: size }),
        );
    }
  }
  return drawn;
}

function outlinesOver(frame: MapFrame, layers: readonly OutlineLayer[]): string[] {
  const place: Place = (lon, lat) => frame.locate({ lon, lat });
  return layers.flatMap(({ lines, points }) => {
    const d = pathOf(frame, lines, place);
    return [
      d && strokedPath(d, INKS.text, 0.5, { 'stroke-opacity': 0.5 }),
      ...pointsOf(points, place)
        .flatMap((point) => thinned(frame, [point]))
        .map((point) => disc(point, 1, { fill: INKS.muted })),
    ];
  });
}

/** Local metres lie nowhere on Earth, and get a blank sheet. */
export async function backdropOf(
  frame: MapFrame,
  source: BasemapSource | LocalFrame,
): Promise<Backdrop> {
  if (!('tiles' in source))
    return { frame, beneath: '', above: '', credit: '', localFrame: source };
  const { tiles, layers } = source;
  const countries = countriesPath(frame);
  const drawn = tiles ? await tilesUnder(frame, tiles) : [];
  const sea = rectangle(
    { left: 0, top: 0, width: frame.width, height: frame.height },
    { fill: SHAPE_STYLES.water.light },
  );
  return {
    frame,
    beneath: [sea, landOf(countries), ...drawn].join(''),
    above: [drawn.length > 0 ? '' : bordersOf(countries), ...outlinesOver(frame, layers)].join(''),
    credit: tiles && drawn.length > 0 ? tiles.attribution : '',
  };
}
