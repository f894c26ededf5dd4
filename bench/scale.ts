import { writeFile } from 'node:fs/promises';
import { isoTime } from '../src-shared/presentation/words.ts';
import { writeText } from '../src-main/export/text-file.ts';
import type { Network } from '../src-main/network/network.ts';
import { simulatedCity } from '../src-main/network/simulated-city.ts';
import { costOfCommand, inScratch } from './command.ts';
import type { Figure } from './measure.ts';

/** Sensors × steps: more sensors over one length, and a quarter of that length for the most. */
const SIZES = [
  [200, 100_000],
  [883, 100_000],
  [2000, 25_000],
  [2000, 100_000],
];

/** The simulated readings have one decimal, and a table of their texts saves most of the time. */
const TENTHS = Array.from({ length: 100_000 }, (_, tenths) => String(tenths / 10));

function* readingLines({ sensors, time, values }: Network): Generator<string> {
  yield `time,${sensors.map(({ id }) => id).join(',')}\n`;
  for (let step = 0, at = 0; step < time.timesMs.length; step++) {
    const cells = [isoTime(time.timesMs[step])];
    while (cells.length <= sensors.length) cells.push(TENTHS[Math.round(10 * values[at++])] ?? '');
    yield `${cells.join(',')}\n`;
  }
}

async function writeCity(
  sensors: number,
  steps: number,
  file: (name: string) => string,
): Promise<void> {
  const network = simulatedCity({ sensors, steps, gapShare: 0.1, seed: 1 });
  const stations = network.sensors.map(
    ({ id, position }) => `${id},${position?.lat},${position?.lon}`,
  );
  await writeFile(file('stations.csv'), ['id,lat,lon', ...stations].join('\n'));
  await writeText(file('readings.csv'), readingLines(network));
}

function figuresAt(sensors: number, steps: number): Promise<Figure[]> {
  return inScratch(async (file) => {
    await writeCity(sensors, steps, file);
    const stored = ['--dataset', 'city'];
    const jobs = {
      import: [
        'import',
        '--readings',
        file('readings.csv'),
        '--stations',
        file('stations.csv'),
        '--name',
        'city',
      ],
      auto: ['train', ...stored, '--name', 'model', '--method', 'auto', '--preset', 'quick'],
      map: [
        'estimate',
        ...stored,
        '--model',
        'model',
        '--grid',
        '200',
        '--at',
        '2025-06-01T08:00',
        '--out',
        file('map.tif'),
      ],
      plan: ['plan', ...stored, '--add', '20', '--no-backtest'],
    };
    return Object.entries(jobs).flatMap(([job, words]) => {
      const { seconds, megabytes } = costOfCommand(...words, '--project', file('project.kits'));
      const name = `${sensors} sensors × ${steps} steps: ${job}`;
      return [
        { name, value: seconds, unit: 's' },
        { name, value: megabytes, unit: 'MB', atMost: 4096 },
      ];
    });
  });
}

export async function measure(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [sensors, steps] of SIZES) figures.push(...(await figuresAt(sensors, steps)));
  return figures;
}
