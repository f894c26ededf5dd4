/** Steps of which new files have only a part, and whose raw readings the dataset does not have. */
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { ImportSettings } from '../../../src-shared/domain/import-settings.ts';
import { isoTime } from '../../../src-shared/presentation/words.ts';
import type { Network } from '../../network/network.ts';
import type { ReadingWalk } from '../../network/raw-readings.ts';

type Layout = Pick<Network, 'sensors' | 'time'>;

/** The cells at which a sensor's readings begin after the step does, or end before it does. */
export function cutCells(
  walk: ReadingWalk,
  { sensors, time }: Layout,
  { stamps }: ImportSettings,
): { late: Set<number>; early: Set<number> } {
  const width = sensors.length;
  const ends = sensors.map(() => ({
    first: -1,
    firstMs: Infinity,
    last: -1,
    lastMs: -Infinity,
    slackMs: 0,
  }));
  walk((cell, instantMs, _, spanMs) => {
    const own = ends[cell % width];
    const startMs = stamps === 'end' ? instantMs - spanMs : instantMs;
    if (startMs < own.firstMs) [own.first, own.firstMs] = [cell, startMs];
    if (startMs + spanMs > own.lastMs) [own.last, own.lastMs] = [cell, startMs + spanMs];
    own.slackMs = spanMs / 2;
  });
  const startOf = (step: number): number =>
    time.timesMs[step] ?? time.timesMs[step - 1] + 1000 * time.stepSeconds;
  const cut = { late: new Set<number>(), early: new Set<number>() };
  for (const { first, firstMs, last, lastMs, slackMs } of ends.filter(({ first }) => first >= 0)) {
    if (firstMs > startOf(Math.floor(first / width)) + slackMs) cut.late.add(first);
    if (lastMs < startOf(Math.floor(last / width) + 1) - slackMs) cut.early.add(last);
  }
  return cut;
}

/** At either end of a resampled series the stored step may itself be cut, and then neither value is right. */
export function refuseCutEnds(
  cells: Iterable<number>,
  early: ReadonlySet<number>,
  stored: Layout & Pick<Network, 'values'>,
  settings: ImportSettings,
): void {
  const width = stored.sensors.length;
  const isEmpty = (cell: number): boolean => Number.isNaN(stored.values[cell] ?? NaN);
  for (const cell of cells) {
    if (!isEmpty(cell + width) && !(isEmpty(cell - width) && early.has(cell))) continue;
    throw new InputError(
      `These readings cover only part of the step at ${isoTime(stored.time.timesMs[Math.floor(cell / width)])}, and the dataset holds that step as one value, to which they cannot be added.`,
      'Give all the readings of that step, or leave it out with --since or --until.',
      { file: settings.readings[0] },
    );
  }
}
