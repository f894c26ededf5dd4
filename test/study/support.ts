import { readFileSync } from 'node:fs';
import path from 'node:path';
import { dataFlags } from '../support/network-files.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';
import { scratch } from '../support/scratch.ts';

export const fault = (folder, name) =>
  path.join(import.meta.dirname, '../fixtures/faults', folder, name);

/** The rows of a CSV file that has no quotes. */
export function rowsIn(file) {
  const [head, ...lines] = readFileSync(file, 'utf8').replace('\uFEFF', '').trim().split(/\r?\n/);
  const headings = head.split(',');
  return lines.map((line) =>
    Object.fromEntries(line.split(',').map((cell, at) => [headings[at], cell])),
  );
}

export const TOWN = networkOf(scatteredSites(12), 60);
export const LONGER_TOWN = networkOf(TOWN.sensors, 90);
/** Other sensors under the same ids, two degrees to the south. */
export const OTHER_TOWN = networkOf(
  scatteredSites(12, 2).map(({ id, position }) => ({
    id,
    position: { ...position, lat: position.lat - 2 },
  })),
  60,
  (step, site) => 3 * wave(step, site),
);

/** The flags of a network's files, which have the same names for every network. */
export const filesOf = (network) => dataFlags(scratch(), network);

export const textOf = ({ sections }) =>
  sections
    .flatMap(({ blocks }) => blocks.map((block) => JSON.stringify({ ...block, drawing: null })))
    .join('\n');
