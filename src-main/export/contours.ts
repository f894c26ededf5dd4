import { contours } from 'd3-contour';
import type { Feature, MultiPolygon } from 'geojson';
import { roundTicks } from '../../src-shared/presentation/colours.ts';
import { writeFeatures } from './geojson.ts';
import { placementOf, type Raster } from './raster.ts';

const LEVELS = 10;

function levelsOf(values: Float32Array): number[] {
  const known = values.filter(Number.isFinite).sort();
  return known.length === 0
    ? []
    : roundTicks({ min: known[0], max: known[known.length - 1] }, LEVELS);
}

/** Rows run southwards, and d3 winds its rings so that they come out as RFC 7946 asks. */
function placed(raster: Raster, { coordinates }: MultiPolygon): MultiPolygon {
  const { x, y, width, height } = placementOf(raster);
  const corner = ([column, row]: number[]): number[] =>
    [x + column * width, y - row * height].map((axis) =>
      Number(axis.toFixed(raster.localFrame ? 3 : 7)),
    );
  return {
    type: 'MultiPolygon',
    coordinates: coordinates.map((rings) => rings.map((ring) => ring.map(corner))),
  };
}

/** For each round level, the area where the first band is at least that. Lowest first. */
export function writeContours(file: string, raster: Raster): Promise<void> {
  const { grid, bands, about } = raster;
  const [{ name, unit, values }] = bands;
  const areas = contours().size([grid.columns, grid.rows]).thresholds(levelsOf(values))([
    ...values,
  ]);
  const features = areas
    .filter(({ coordinates }) => coordinates.length > 0)
    .map((area): Feature<MultiPolygon> => ({
      type: 'Feature',
      geometry: placed(raster, area),
      properties: { atLeast: area.value, unit, ...about },
    }));
  return writeFeatures(file, `${name} contours`, features);
}
