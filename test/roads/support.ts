import { importNetwork } from '../../src-main/import/import-network.ts';
import { flatDisplaced } from '../../src-main/network/sphere.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { indices } from '../../src-main/numerics/statistics.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';

/** On the equator, kilometres east and north are degrees in proportion. */
export const at = (eastKm, northKm) => flatDisplaced({ lat: 0, lon: 10 }, eastKm, northKm);

export const feature = (spots, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: {
    type: 'LineString',
    coordinates: spots.map((spot) => at(...spot)).map(({ lat, lon }) => [lon, lat]),
  },
});

export const collection = (features) => JSON.stringify({ type: 'FeatureCollection', features });

export const lineOf = (spots, isOneWay = true) => ({
  id: String(spots),
  isOneWay,
  corners: feature(spots).geometry.coordinates.flat(),
});

/** Sensors are [id, eastKm, northKm, direction], and `reading` takes one of them and a step. */
export function townFiles(
  file,
  features,
  sensors,
  reading = ([, east], step) => east + step,
  steps = 3,
) {
  const stations = sensors.map(([id, east, north, direction = '']) =>
    [id, at(east, north).lat, at(east, north).lon, direction].join(),
  );
  const rows = indices(steps).map((step) =>
    [isoTime(Date.UTC(2025, 0, 1, step)), ...sensors.map((sensor) => reading(sensor, step))].join(),
  );
  return {
    readings: [file('r.csv', [['time', ...sensors.map(([id]) => id)].join(), ...rows].join('\n'))],
    stations: file('s.csv', ['id,lat,lon,direction', ...stations].join('\n')),
    roads: file('roads.geojson', collection(features)),
  };
}

export const imported = (settings) => importNetwork(settings, ignoreProgress);

export const HIGH_STREET = '<b>High</b> Street';

/** A two-way street of 6 km, slow eastwards and fast westwards, under a bridge that has no sensor. */
export function highStreet(file) {
  const features = [
    feature(
      [
        [0, 0],
        [6, 0],
      ],
      { id: 'high', name: HIGH_STREET, highway: 'primary', lanes: 4 },
    ),
    feature(
      [
        [3.1, -0.5],
        [3.1, 0.5],
      ],
      { id: 'bridge', highway: 'trunk', oneway: 'yes' },
    ),
  ];
  const sensors = [0.3, 0.8, 1.3, 1.8, 2.3, 5.7].flatMap((km, n) => [
    [`E${n}`, km, 0.004, 'E'],
    [`W${n}`, km + 0.1, 0.004, 'westbound'],
  ]);
  const random = randomStream(1);
  const reading = ([id, km], step) =>
    (id[0] === 'E' ? 20 + 4 * Math.sin(step + km) : 60 + 4 * Math.cos(2 * step - km)) +
    0.2 * randomNormal(random);
  return townFiles(file, features, sensors, (...cell) => reading(...cell).toFixed(2), 48);
}

export const flagsOf = ({ readings, stations, roads }) => [
  '--readings',
  ...readings,
  '--stations',
  stations,
  '--roads',
  roads,
];
