import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Position } from '../../../src-shared/domain/geography.ts';
import {
  LOCAL_METRES_PER_DEGREE,
  localPosition,
  type LocalFrame,
} from '../../../src-shared/domain/local-frame.ts';
import type { ImportContext } from '../context.ts';
import { converterOf, type PlanePoint } from '../places/crs.ts';
import { systemIn, type GeoKeys } from './geo-keys.ts';

const PIXEL_IS_POINT = 2;

/** Where a raster lies. Columns and rows count from its first corner, and may be fractions or NaN. */
export interface Georeference {
  readonly width: number;
  readonly height: number;
  pixelOf(position: Position): PlanePoint;
  positionOf(column: number, row: number): Position;
}

/** x = a + b × column + c × row, and y likewise. */
type Affine = readonly [x: number, b: number, c: number, y: number, e: number, f: number];

const applied = (by: Affine, u: number, v: number): PlanePoint => [
  by[0] + by[1] * u + by[2] * v,
  by[3] + by[4] * u + by[5] * v,
];

function inverseOf([x, b, c, y, e, f]: Affine): Affine {
  // Rounded as GDAL rounds it, so that both give a point on an edge to the same pixel.
  if (c === 0 && e === 0) return [-x / b, 1 / b, 0, -y / f, 0, 1 / f];
  const area = b * f - c * e;
  return [(c * y - f * x) / area, f / area, -c / area, (e * x - b * y) / area, -e / area, b / area];
}

function affineOf({ fileDirectory: tags }: GeoTIFFImage): Affine | undefined {
  const [scale, tie] = [tags.getValue('ModelPixelScale'), tags.getValue('ModelTiepoint')];
  if (scale && tie)
    return [tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]];
  const matrix = tags.getValue('ModelTransformation');
  return matrix && [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
}

function cornerAffineOf(image: GeoTIFFImage, keys: GeoKeys, file: string): Affine {
  const affine = affineOf(image);
  if (!affine || !inverseOf(affine).every(Number.isFinite)) {
    throw new InputError(
      'This TIFF does not say where its pixels lie.',
      'Export it from a GIS as GeoTIFF, which puts a world file or control points into it as a grid.',
      { file },
    );
  }
  if (keys.GTRasterTypeGeoKey !== PIXEL_IS_POINT) return affine;
  const [x, y] = applied(affine, -0.5, -0.5);
  return [x, affine[1], affine[2], y, affine[4], affine[5]];
}

interface Plane {
  pointOf(position: Position): PlanePoint;
  positionOf(point: PlanePoint): Position;
}

const localPlane = (frame: LocalFrame): Plane => ({
  pointOf: ({ lat, lon }) => [
    // To the micrometre, so that a site on a pixel's edge comes back onto it.
    Math.round(1e6 * (frame.x + lon * LOCAL_METRES_PER_DEGREE)) / 1e6,
    Math.round(1e6 * (frame.y + lat * LOCAL_METRES_PER_DEGREE)) / 1e6,
  ],
  positionOf: ([x, y]) => localPosition(frame, x, y),
});

/** Longitudes are counted on from `west`, since a raster's may run to 360. */
function declaredPlane(keys: GeoKeys, west: number, file: string, context: ImportContext): Plane {
  const system = systemIn(keys, context);
  const converter = system === undefined ? undefined : converterOf(system, context);
  if (system === undefined || !converter) {
    const code: unknown = keys.ProjectedCSTypeGeoKey ?? keys.GeographicTypeGeoKey;
    throw code === undefined
      ? new InputError(
          'This raster names no coordinate system.',
          'Give it one, as in "gdal_translate -a_srs EPSG:25830 old.tif new.tif". If it and the sites are in plain metres, read the data with --crs local.',
          { file },
        )
      : new InputError(
          "This raster's coordinate system is not known.",
          'Reproject it, as in "gdalwarp -t_srs EPSG:4326 old.tif new.tif".',
          { file },
        );
  }
  const isGeographic = /\+proj=longlat|^GEOG/.test(system);
  return {
    pointOf({ lat, lon }) {
      const [x, y] = converter.fromDegrees([lon, lat]);
      return [isGeographic ? x - 360 * Math.floor((x - west) / 360) : x, y];
    },
    positionOf(point) {
      const [lon, lat] = converter.toDegrees(point);
      return { lat, lon };
    },
  };
}

export function georeferenceOf(
  image: GeoTIFFImage,
  file: string,
  context: ImportContext,
): Georeference {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const keys = image.getGeoKeys() ?? {};
  const affine = cornerAffineOf(image, keys, file);
  const inverse = inverseOf(affine);
  const west = affine[0] + Math.min(0, affine[1] * width) + Math.min(0, affine[2] * height);
  const plane = context.localFrame
    ? localPlane(context.localFrame)
    : declaredPlane(keys, west, file, context);
  return {
    width,
    height,
    pixelOf: (position) => applied(inverse, ...plane.pointOf(position)),
    positionOf: (column, row) => plane.positionOf(applied(affine, column, row)),
  };
}
