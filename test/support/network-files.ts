import { isoTime, shortestDecimal } from '../../src-shared/presentation/words.ts';

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

export function sitesCsv(sites) {
  const rows = sites.map(({ id, position }) => `${quoted(id)},${position.lat},${position.lon}`);
  return ['id,lat,lon', ...rows].join('\n');
}

export function readingsCsv({ sensors, time, values }) {
  const rows = [...time.timesMs].map((timeMs, step) => {
    const row = [...values.subarray(step * sensors.length, (step + 1) * sensors.length)];
    return [
      isoTime(timeMs),
      ...row.map((value) => (Number.isNaN(value) ? '' : shortestDecimal(value))),
    ].join(',');
  });
  return [['time', ...sensors.map(({ id }) => quoted(id))].join(','), ...rows].join('\n');
}

/** Writes a network with a `scratch()` function, and gives the flags that read it. */
export function dataFlags(file, network, name = 'readings') {
  const readings = file(`${name}.csv`, readingsCsv(network));
  return [
    '--readings',
    readings,
    '--stations',
    file(`${name}-stations.csv`, sitesCsv(network.sensors)),
  ];
}
