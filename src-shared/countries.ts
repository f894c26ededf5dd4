import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { feature } from 'topojson-client';

/** The outer rings of a `world-atlas` file's countries, without a jump at 180°. */
export function countryOutlines(atlasText: string): [lon: number, lat: number][][] {
  const atlas = JSON.parse(atlasText);
  const countries: unknown = feature(atlas, atlas.objects.countries);
  return (countries as FeatureCollection<Polygon | MultiPolygon>).features
    .flatMap(({ geometry }) =>
      geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates,
    )
    .map(([outline]) => {
      let [previous] = outline[0];
      return outline.map(([lon, lat]) => [
        (previous = lon - 360 * Math.round((lon - previous) / 360)),
        lat,
      ]);
    });
}
