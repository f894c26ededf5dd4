import { quoted, SettingNeeded } from '../faults.ts';
import type { Row } from '../formats/table.ts';
import { timeOfSetting } from '../times/period.ts';
import { DAY_MS, stampAt } from '../times/stamp.ts';
import { parseStep, stepsAfter } from '../times/step.ts';
import { WallClock } from '../times/zone.ts';
import type { Reading } from './collected.ts';
import type { Shape } from './shape.ts';
import { stampOf, timeTextsOf, type TimeTexts } from './time-reader.ts';

const MOST_REMEMBERED = 500_000;
const LATEST_MS = Date.UTC(9999, 0);

/** Gives rows their index in the list of stamps, or −1 for what is no time. */
export interface RowStamps {
  /** By the row's cells, completed by a column's part of the time. */
  indexOf(row: Row, part?: TimeTexts): number;
  /** For a row without any cell of time: the step after its group's last. */
  next(row: Row, group: number): number;
  /** The row's time as it is written. */
  textOf(row: Row): string;
}

/** For a series without times: the step that a row numbers, or else its place in the table. */
function countedStamps({ time, table }: Shape, reading: Reading): RowStamps {
  const { settings, collected, findings, rowCounts } = reading;
  const start = timeOfSetting('start', settings.start ?? '', new WallClock(settings.timezone));
  const step = parseStep(settings.step ?? '');
  // Days follow the local clock; shorter steps run on through its changes.
  const [startMs, offsetMinutes] = step.ms >= DAY_MS ? [start.wallMs, NaN] : [start.instantMs, 0];
  const textOf = (row: Row): string => row.text(time.columns[0][1]);
  const stampAfter = (count: number, { line }: Row): number => {
    if (!Number.isInteger(count)) return -1;
    const wallMs = stepsAfter(startMs, step, count);
    const index =
      wallMs < LATEST_MS
        ? collected.stamps.add(stampAt(wallMs, offsetMinutes), table.file, line)
        : -1;
    if (index >= 0) return index;
    const cause = `Step ${quoted(String(count))} lies thousands of years away.`;
    throw new SettingNeeded(cause, 'Check --step.', {
      setting: 'step',
      at: { file: table.file, line },
    });
  };
  let lastLine = NaN;
  return {
    textOf,
    indexOf: (row) => stampAfter(Number(textOf(row) || NaN) - time.firstCount, row),
    next(row, group) {
      if (row.line > lastLine + 1) {
        findings.warn(
          `${table.file} has no times, and its empty rows were not counted as steps. If they are steps, write NA in them.`,
        );
      }
      lastLine = row.line;
      rowCounts[group] = (rowCounts[group] ?? -1) + 1;
      return stampAfter(rowCounts[group], row);
    },
  };
}

/** A long table writes each time once for every sensor, so the texts that were seen are remembered. */
function writtenStamps(shape: Shape, { settings, collected, remembered }: Reading): RowStamps {
  const { time, table, layout } = shape;
  const offsetMinutes = settings.timezone === undefined ? shape.offsetMinutes : NaN;
  const dialect = [
    offsetMinutes,
    time.clockNumbers,
    time.numeric?.words,
    time.hasIntervals,
    ...time.columns.map(([part]) => part),
  ].join();
  if (remembered.dialect !== dialect) Object.assign(remembered, { dialect, stamps: new Map() });
  const { stamps } = remembered;
  const add = (texts: TimeTexts, line: number): number => {
    const stamp = stampOf(texts, time);
    if (!stamp) return -1;
    const zoned = Number.isNaN(stamp.offsetMinutes) ? { ...stamp, offsetMinutes } : stamp;
    return collected.stamps.add(zoned, table.file, line);
  };
  let lastDate: string | undefined;
  return {
    next: () => -1,
    textOf: (row) =>
      time.columns
        .map(([, column]) => row.text(column))
        .join(' ')
        .trim(),
    indexOf(row, part) {
      const texts = Object.assign(timeTextsOf(time, row), part);
      // A date that is written once, or in a merged cell, beside the hours of its day.
      if (texts.date === '' && texts.clock && !part) texts.date = lastDate ?? '';
      lastDate = texts.date;
      if (layout === 'wide') return add(texts, row.line);
      const key =
        (time.columns.length === 1 && !part && texts.date) || Object.values(texts).join('\n');
      let index = stamps.get(key);
      if (index === undefined) {
        if (stamps.size >= MOST_REMEMBERED) stamps.clear();
        // The copy lets go of the chunk that the text is a slice of.
        stamps.set(structuredClone(key), (index = add(texts, row.line)));
      }
      return index;
    },
  };
}

export function rowStampsOf(shape: Shape, reading: Reading): RowStamps {
  const isCounted =
    shape.layout !== 'transposed' && shape.time.columns.every(([part]) => part === 'count');
  return (isCounted ? countedStamps : writtenStamps)(shape, reading);
}
