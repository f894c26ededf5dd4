import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { isoTime, shortestDecimal } from '../../src-shared/presentation/words.ts';
import { scratch } from '../support/scratch.ts';

export const fixture = (name) => path.resolve(import.meta.dirname, '../fixtures/import', name);

/** Text from a template, without its indentation. */
export const lines = ([text]: TemplateStringsArray) =>
  `${text
    .replace(/^\n/, '')
    .replace(/^ {2,}(?:¦|(?! ))/gm, '')
    .trimEnd()}\n`;

/** A network and its report in plain values: `series` has each sensor's readings, null for a gap. */
export function plain({ network, report }) {
  const { sensors, values, time } = network;
  const readingsOf = (sensor) =>
    Array.from(time.timesMs, (_, step) => values[step * sensors.length + sensor]).map((value) =>
      Number.isNaN(value) ? null : shortestDecimal(value),
    );
  const times = Array.from(time.timesMs, isoTime);
  return {
    ...network,
    times,
    start: times[0],
    stepSeconds: time.stepSeconds,
    ids: sensors.map(({ id }) => id),
    series: Object.fromEntries(sensors.map(({ id }, at) => [id, readingsOf(at)])),
    positions: Object.fromEntries(
      sensors.map(({ id, position }) => [id, position && [position.lat, position.lon]]),
    ),
    counts: Object.fromEntries(report.changes.map(({ kind, count }) => [kind, count])),
    detected: Object.fromEntries(report.detected.map(({ setting, value }) => [setting, value])),
    warnings: report.warnings.join('\n'),
    report,
  };
}

export const importPaths = async (settings) => plain(await importNetwork(settings, ignoreProgress));

/** Settings for some contents: one file's, or several by name. `stations` and `edges` are contents too. */
export function settingsFor(
  readings,
  { stations, edges, ...settings }: Record<string, unknown> = {},
) {
  const file = scratch();
  const named =
    typeof readings === 'string' || readings instanceof Uint8Array
      ? { 'readings.csv': readings }
      : readings;
  const write = ([name, content]) => {
    mkdirSync(path.dirname(file(name)), { recursive: true });
    return file(name, content);
  };
  return {
    ...settings,
    readings: Object.entries(named).map(write),
    stations: stations && file('stations.csv', stations),
    edges: edges && file('edges.csv', edges),
  };
}

export const read = (readings, settings?) => importPaths(settingsFor(readings, settings));

/** The message of work that must be refused as bad input. */
export async function messageFrom(work) {
  const error = await work.then(
    () => 'It was accepted.',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const refusal = (readings, settings?) => messageFrom(read(readings, settings));

/** One sensor, `a`, that reads 1, 2, 3… at these times. */
export const readingsAt = (...times) =>
  `time;a\n${times.map((time, at) => `${time};${at + 1}`).join('\n')}\n`;
