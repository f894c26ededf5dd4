import { readFileSync } from 'node:fs';
import { SHAPE_STYLES } from '../../../src-shared/presentation/basemap-style.ts';
import { countryOutlines } from '../../../src-shared/presentation/countries.ts';
import { requireModule } from '../../system/installation.ts';
import { extentOf, thinned, type MapFrame } from './map-frame.ts';
import { element, pathThrough, ROUND_JOINS, strokedPath } from './svg.ts';

const ATLAS = requireModule.resolve('world-atlas/countries-10m.json');

/** Natural Earth's countries, as the path of those in sight. */
export function countriesPath(frame: MapFrame): string {
  return countryOutlines(readFileSync(ATLAS, 'utf8'), extentOf(frame))
    .map((ring) => {
      const lons = ring.map(([lon]) => lon).sort((a, b) => a - b);
      const shift =
        360 * Math.round((frame.centreLon - (lons[0] + lons[lons.length - 1]) / 2) / 360);
      return thinned(
        frame,
        ring.map(([lon, lat]) => frame.project(lon + shift, lat)),
      );
    })
    .filter((points) => points.length > 2)
    .map((points) => `${pathThrough(points)}Z`)
    .join('');
}

export function landOf(path: string): string {
  return path && element('path', { d: path, fill: SHAPE_STYLES.land.light });
}

export function bordersOf(path: string): string {
  return path && strokedPath(path, '#6f7a86', 0.5, ROUND_JOINS);
}
