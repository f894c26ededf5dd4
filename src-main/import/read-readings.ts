import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import { counted, listed } from '../../src-shared/presentation/words.ts';
import { sum } from '../numerics/statistics.ts';
import type { ImportContext } from './context.ts';
import { quoted, quotedList, wrongFile } from './faults.ts';
import { Collected, newReading } from './readings/collected.ts';
import { readTable } from './readings/read-table.ts';
import { shapesOf } from './readings/shapes.ts';
import type { Known } from './readings/table-context.ts';
import type { TableSample } from './readings/table-sample.ts';
import { selectVariable } from './readings/variables.ts';

export interface Readings {
  readonly collected: Collected;
  readonly variable: string;
  readonly unit: string;
}

function describeFlags({ keptFlags }: Collected, { findings, settings }: ImportContext): void {
  const kept = [...keptFlags].map(
    ([flag, count]) => `${quoted(flag)} (${counted(count, 'reading')})`,
  );
  if (kept.length > 0)
    findings.detect(
      'dropFlags',
      settings.dropFlags?.join(',') ?? '',
      `Flags whose readings are kept: ${listed(kept)}.`,
    );
}

function unitOf({ units }: Collected, { findings, settings }: ImportContext): string {
  const found = [...units].filter(Boolean);
  if (found.length > 1)
    findings.warn(
      `The readings come in ${quotedList(found)}, and are not converted. Check that these are one unit.`,
    );
  if (found.length > 0) findings.detect('unit', found[0], `The unit is ${found[0]}.`);
  return settings.unit ?? found.at(0) ?? '';
}

/** Checks and describes what was collected. */
export function readingsOf(
  collected: Collected,
  variable: string,
  file: string,
  context: ImportContext,
): Readings {
  if (collected.values.length === 0) {
    throw wrongFile('There are no rows of readings.', file);
  }
  if (collected.respelled.length > 0) {
    context.findings.warn(
      `The files differ in the leading zeros of ${quotedList(collected.respelled, 3)}. Each is taken as one sensor.`,
    );
  }
  describeFlags(collected, context);
  return { collected, variable, unit: unitOf(collected, context) };
}

/** Reads the chosen variable from every table of readings. */
export async function readReadings(
  samples: readonly TableSample[],
  known: Known,
  context: ImportContext,
  progress: ReportProgress,
): Promise<Readings> {
  const shapes = await shapesOf(samples, known, context, (done) =>
    progress({ stage: 'Finding the columns', done, total: samples.length }),
  );
  const { selections, variable } = await selectVariable(shapes, context);
  const collected = new Collected();
  const reading = newReading(collected, context);
  const total = sum(selections.map(({ table }) => table.bytes));
  let before = 0;
  for (const selection of selections) {
    const { bytes } = selection.table;
    await readTable(selection, reading, (share) =>
      progress({ stage: 'Reading', done: before + share * bytes, total }),
    );
    before += bytes;
  }
  return readingsOf(collected, variable, shapes[0].table.file, context);
}
