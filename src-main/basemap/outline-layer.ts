import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import type { GeoJSON, Position } from 'geojson';
import type { OutlineLayer } from '../../src-shared/api/basemap.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { explainFileFault } from '../system/file-faults.ts';

/** A layer is kept in the project and drawn whole after every move of the map. */
const MOST_MEGABYTES = 50;

interface Parts {
  readonly lines?: readonly Position[][];
  readonly points?: readonly Position[];
}

/** Throws where the object is not GeoJSON. */
function partsOf(object: GeoJSON | null): Parts[] {
  switch (object?.type) {
    case 'FeatureCollection':
      return object.features.flatMap(partsOf);
    case 'Feature':
      return partsOf(object.geometry);
    case 'GeometryCollection':
      return object.geometries.flatMap(partsOf);
    case 'Point':
      return [{ points: [object.coordinates] }];
    case 'MultiPoint':
      return [{ points: object.coordinates }];
    case 'LineString':
      return [{ lines: [object.coordinates] }];
    case 'MultiLineString':
    case 'Polygon':
      return [{ lines: object.coordinates }];
    case 'MultiPolygon':
      return [{ lines: object.coordinates.flat() }];
    default:
      return [];
  }
}

const pairsOf = (positions: readonly Position[]): Float32Array =>
  Float32Array.from(positions.flatMap(([lon, lat]) => [lon, lat]));

const isInDegrees = (pairs: Float32Array): boolean =>
  pairs.every((value, at) => Math.abs(value) <= (at % 2 === 0 ? 360 : 90));

function layerIn(text: string, file: string): OutlineLayer {
  try {
    const parts = partsOf(JSON.parse(text));
    return {
      name: path.parse(file).name,
      lines: parts.flatMap(({ lines = [] }) => lines.map(pairsOf)),
      points: pairsOf(parts.flatMap(({ points = [] }) => points)),
    };
  } catch {
    throw new InputError('This is not GeoJSON.', 'Save the layer as GeoJSON.', { file });
  }
}

async function textOf(file: string): Promise<string> {
  try {
    if ((await stat(file)).size > MOST_MEGABYTES * 2 ** 20) {
      const remedy = 'Simplify it, or turn it into a PMTiles file.';
      throw new InputError(`This layer is larger than ${MOST_MEGABYTES} MB.`, remedy, { file });
    }
    return new TextDecoder().decode(await readFile(file));
  } catch (error) {
    throw explainFileFault(error, file);
  }
}

export async function readOutlineLayer(file: string): Promise<OutlineLayer> {
  const layer = layerIn(await textOf(file), file);
  const shapes = [...layer.lines, layer.points];
  if (shapes.every((pairs) => pairs.length === 0)) {
    throw new InputError('This file holds no shapes.', 'Choose a GeoJSON file that does.', {
      file,
    });
  }
  if (!shapes.every(isInDegrees)) {
    const remedy = 'Save the layer in WGS 84 (EPSG:4326).';
    throw new InputError('Its coordinates are not longitudes and latitudes.', remedy, { file });
  }
  return layer;
}
