import { createWriteStream, readFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip, gunzipSync } from 'node:zlib';
import { costOfCommand, inScratch, type Cost } from './command.ts';
import type { Figure } from './measure.ts';
import { SETS } from './shared-sets.ts';

const {
  readings: [READINGS],
  stations: STATIONS,
} = SETS['nrel-al'].files;
const STEP_MS = 300_000;

const timeOf = (step: number): string =>
  new Date(Date.UTC(2006, 0) + step * STEP_MS).toISOString().slice(0, 19);

/** The same readings again and again, at later times. */
function* repeated([header, ...rows]: readonly string[], times: number): Iterable<string> {
  yield `${header}\n`;
  for (let step = 0; step < times * rows.length; step++) {
    const row = rows[step % rows.length];
    yield `${timeOf(step)}${row.slice(row.indexOf(','))}\n`;
  }
}

/** The same readings with a row for each. */
function* long([header, ...rows]: readonly string[]): Iterable<string> {
  const ids = header.split(',').slice(1);
  yield 'station,time,value\n';
  for (const row of rows) {
    const [time, ...values] = row.split(',');
    yield values.map((value, at) => `${ids[at]},${time},${value}\n`).join('');
  }
}

function* inChunks(lines: Iterable<string>): Iterable<string> {
  let chunk = '';
  for (const line of lines) {
    if ((chunk += line).length < 2 ** 20) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** `kits import` into a new project, from start to exit. */
export function measure(): Promise<Figure[]> {
  return inScratch(async (file) => {
    const lines = gunzipSync(readFileSync(READINGS)).toString().trimEnd().split('\n');
    const costOf = (readings: string, name: string): Cost =>
      costOfCommand(
        'import',
        '--name',
        name,
        '--readings',
        readings,
        '--stations',
        STATIONS,
        '--project',
        file(`${name}.kits`),
      );
    const costOfWritten = async (text: Iterable<string>, name: string): Promise<Cost> => {
      await pipeline(
        inChunks(text),
        createGzip({ level: 1 }),
        createWriteStream(file(`${name}.gz`)),
      );
      return costOf(file(`${name}.gz`), name);
    };
    const once = costOf(READINGS, 'once');
    const tenfold = await costOfWritten(repeated(lines, 10), 'tenfold');
    const asRows = await costOfWritten(long(lines), 'long');
    return [
      { name: 'Import nrel-al (14 million readings)', value: once.seconds, unit: 's', atMost: 10 },
      { name: 'Its peak memory', value: once.megabytes, unit: 'MB', atMost: 500 },
      {
        name: 'Import ten times as many',
        value: tenfold.seconds,
        unit: 's',
        atMost: 10 * once.seconds,
      },
      {
        name: 'Peak memory for ten times as many',
        value: tenfold.megabytes,
        unit: 'MB',
        atMost: 10 * once.megabytes,
      },
      { name: 'Import nrel-al with a row for each reading', value: asRows.seconds, unit: 's' },
      { name: 'Peak memory with a row for each reading', value: asRows.megabytes, unit: 'MB' },
    ];
  });
}
