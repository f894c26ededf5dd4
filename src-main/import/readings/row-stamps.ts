import type { ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { Row } from '../formats/table.ts';
import { timeOfSetting } from '../times/period.ts';
import type { StampList } from '../times/stamp-list.ts';
import { DAY_MS, stampAt, type Stamp } from '../times/stamp.ts';
import { parseStep, stepsAfter } from '../times/step.ts';
import { WallClock } from '../times/zone.ts';
import type { Shape } from './shape.ts';
import { stampOf, timeTextsOf, type TimeTexts } from './time-reader.ts';

const MOST_REMEMBERED = 500_000;

export interface RowStamps {
  /** The index of the row's stamp, completed by a column's part of it; −1 if it is no time. */
  indexOf(row: Row, part?: TimeTexts): number;
  /** The row's time as it is written. */
  textOf(row: Row): string;
}

/** For a series without times: the step that a row counts to, or else its place in the table. */
function countedStamps(
  { time, table }: Shape,
  stamps: StampList,
  { settings }: ImportContext,
  countRow: (row: Row) => number,
): RowStamps {
  const start = timeOfSetting('start', settings.start ?? '', new WallClock(settings.timezone));
  const step = parseStep(settings.step ?? '');
  // Days follow the local clock; shorter steps run on through its changes.
  const [startMs, offsetMinutes] = step.ms >= DAY_MS ? [start.wallMs, NaN] : [start.instantMs, 0];
  const column = time.columns.at(0)?.[1];
  const textOf = (row: Row): string => (column === undefined ? '' : row.text(column));
  return {
    textOf,
    indexOf(row) {
      const count =
        column === undefined ? countRow(row) : parseFloat(textOf(row)) - time.firstCount;
      const wallMs = stepsAfter(startMs, step, count);
      if (Number.isNaN(count)) return -1;
      if (Math.abs(wallMs) < 1e14)
        return stamps.add(stampAt(wallMs, offsetMinutes), table.file, row.line);
      throw new SettingNeeded(
        `Step ${quoted(String(count))} lies thousands of years away.`,
        'Check --step.',
        {
          setting: 'step',
          at: { file: table.file, line: row.line },
        },
      );
    },
  };
}

/** A long table writes each time once for every sensor, so texts that were seen are remembered. */
export function rowStampsOf(
  shape: Shape,
  stamps: StampList,
  remembered: Map<string, number>,
  context: ImportContext,
  countRow: (row: Row) => number,
): RowStamps {
  const { time, table, layout } = shape;
  if (layout !== 'transposed' && time.columns.every(([part]) => part === 'count')) {
    return countedStamps(shape, stamps, context, countRow);
  }
  const offsetMinutes = context.settings.timezone === undefined ? shape.offsetMinutes : NaN;
  const dialect = `${offsetMinutes}${time.clockNumbers}${time.numeric?.words}${time.columns.map(([part]) => part)}`;
  if (!remembered.has(dialect)) remembered.clear();
  remembered.set(dialect, -1);
  const zoned = (stamp: Stamp): Stamp =>
    Number.isNaN(stamp.offsetMinutes) ? { ...stamp, offsetMinutes } : stamp;
  const textOf = (row: Row): string =>
    time.columns.length === 1
      ? row.text(time.columns[0][1])
      : time.columns.map(([, column]) => row.text(column)).join(' ');
  let lastDate = '';
  return {
    textOf: (row) => textOf(row).trim(),
    indexOf(row, part) {
      const texts = timeTextsOf(time, row);
      // A date that is written once, or merged, beside the hours of its day.
      if (texts.date === '' && texts.clock) texts.date = lastDate;
      const key = `${texts.date === lastDate && texts.clock ? lastDate : ''}${textOf(row)}${part ? Object.entries(part) : ''}`;
      lastDate = texts.date ?? '';
      const known = remembered.get(key);
      if (known !== undefined) return known;
      const stamp = stampOf(part ? { ...texts, ...part } : texts, time);
      const index = stamp ? stamps.add(zoned(stamp), table.file, row.line) : -1;
      if (remembered.size > MOST_REMEMBERED) remembered.clear();
      // A wide table never repeats a time. The copy lets go of the chunk that the text is a slice of.
      if (layout !== 'wide') remembered.set(structuredClone(key), index);
      return index;
    },
  };
}
