/** A large simulated city on its roads, through the command line and the window, and a real extract. */

import { writeFileSync } from 'node:fs';
import { simulatedTraffic } from '../src-main/network/roads/simulated-traffic.ts';
import { sum } from '../src-main/numerics/statistics.ts';
import { openWindow } from '../test/browser/open-window.ts';
import { serve } from '../test/browser/serve.ts';
import { costOfCommand, inScratch, outputOf } from './command.ts';
import { type Figure, secondsOf } from './measure.ts';
import { roadFiles } from './road-files.ts';
import { sharedFile } from './shared-sets.ts';
import { firstMap, redraws } from './slider.ts';

const CITY = { blocks: 156, sensors: 1000, steps: 7 * 96, seed: 1 };

type FileIn = (name: string) => string;

function commandFigures(file: FileIn): Figure[] {
  const data = ['--dataset', 'city', '--project', file('city.kits')];
  const files = roadFiles(simulatedTraffic(CITY), file);
  const map = ['--model', 'kriging', '--at', '2025-03-05T08:00', '--out', file('map.geojson')];
  const costs = Object.entries({
    import: ['import', ...files, '--name', 'city', '--project', file('city.kits')],
    fit: ['train', ...data, '--method', 'kriging', '--name', 'kriging'],
    'map of every stretch': ['estimate', ...data, ...map],
    'plan of 20 sites': ['plan', ...data, '--add', '20', '--json'],
  }).map(([name, words]) => ({ name: `City: ${name}`, ...costOfCommand(...words) }));
  const inspected = outputOf(process.execPath, 'bin/kits.js', 'inspect', ...data, '--json');
  const megabytes = Math.max(...costs.map((cost) => cost.megabytes));
  return [
    {
      name: 'City: stretches',
      value: JSON.parse(inspected).roads.stretches,
      unit: '',
      atLeast: 1e5,
    },
    ...costs.map(({ name, seconds }) => ({ name, value: seconds, unit: 's' })),
    {
      name: 'City: all four',
      value: sum(costs.map(({ seconds }) => seconds)),
      unit: 's',
      atMost: 60,
    },
    { name: 'City: most memory', value: megabytes, unit: 'MB', atMost: 2048 },
  ];
}

async function windowFigures(project: string): Promise<Figure[]> {
  const { page, close } = await openWindow(() => serve(project), 'estimate');
  try {
    const seconds = await secondsOf(() => firstMap(page));
    const opening = { name: 'City: first map in the window', value: seconds, unit: 's' };
    return [opening, ...(await redraws(page, 'the city', 1))];
  } finally {
    await close();
  }
}

/** The extract has no sensors, so three made-up sites stand on its streets. */
function helsinkiFigure(file: FileIn): Figure {
  writeFileSync(
    file('sites.csv'),
    'lat,lon,count\n60.170,24.940,5\n60.172,24.948,7\n60.167,24.944,9',
  );
  const roads = sharedFile('helsinki/Helsinki.osm.pbf');
  const { seconds } = costOfCommand('inspect', '--readings', file('sites.csv'), '--roads', roads);
  return { name: "Helsinki's extract: the whole command", value: seconds, unit: 's', atMost: 3 };
}

export function measure(): Promise<Figure[]> {
  return inScratch(async (file) => [
    helsinkiFigure(file),
    ...commandFigures(file),
    ...(await windowFigures(file('city.kits'))),
  ]);
}
