import { scatteredSites, wave } from '../support/networks.ts';

export const TOWN_STEPS = 480;

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/** Writes twelve sensors' hourly readings, with a gap in the first one's, and their stations. */
export function writeTown(file, idOf = (at) => `s${at}`) {
  const sites = scatteredSites(12).map((site, at) => ({ ...site, id: quoted(idOf(at)) }));
  const rows = Array.from({ length: TOWN_STEPS }, (_, step) => [
    new Date(Date.UTC(2024, 0, 1, step)).toISOString(),
    ...sites.map((site, at) => (at === 0 && step === 7 ? '' : wave(step, site).toFixed(2))),
  ]);
  const stations = sites.map(({ id, position }) => [id, position.lat, position.lon]);
  return {
    readings: file('town.csv', [['time', ...sites.map(({ id }) => id)], ...rows].join('\n')),
    stations: file('stations.csv', [['id', 'lat', 'lon'], ...stations].join('\n')),
  };
}
