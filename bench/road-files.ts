import { writeFileSync } from 'node:fs';
import { isoTime } from '../src-shared/presentation/words.ts';
import type { Network } from '../src-main/network/network.ts';
import { measured } from '../src-main/network/roads/lines.ts';
import { roadGraphOf } from '../src-main/network/roads/links.ts';
import { linesOf } from '../src-main/network/roads/on-roads.ts';

/** Writes a network on road lines as a city would have it, with a line for each link, and gives its flags. */
export function roadFiles(network: Network, file: (name: string) => string): string[] {
  const { sensors, values, time } = network;
  const lines = linesOf(network)?.lines ?? [];
  const features = roadGraphOf(lines).links.map(({ line, startKm, endKm }) => {
    const { name, roadClass, lanes, isOneWay } = lines[line];
    const path = measured(lines)[line].pathBetween(startKm, endKm);
    return {
      type: 'Feature',
      properties: { name, highway: roadClass, lanes, oneway: isOneWay ? 'yes' : 'no' },
      geometry: { type: 'LineString', coordinates: path.map(({ lat, lon }) => [lon, lat]) },
    };
  });
  const stations = sensors.map(({ id, position, attributes }) =>
    [id, position?.lat, position?.lon, attributes?.direction].join(),
  );
  const rows = Array.from(time.timesMs, (timeMs, step) => {
    const own = values.subarray(step * sensors.length, (step + 1) * sensors.length);
    return [isoTime(timeMs), ...Array.from(own, (value) => (value ? value.toFixed(1) : ''))].join();
  });
  const contents = {
    'readings.csv': [['time', ...sensors.map(({ id }) => id)].join(), ...rows].join('\n'),
    'stations.csv': ['id,lat,lon,direction', ...stations].join('\n'),
    'roads.geojson': JSON.stringify({ type: 'FeatureCollection', features }),
  };
  return Object.entries(contents).flatMap(([name, content]) => {
    writeFileSync(file(name), content);
    return [`--${name.split('.')[0]}`, file(name)];
  });
}
