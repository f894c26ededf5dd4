import { SettingNeeded } from '../faults.ts';
import type { ImportContext } from '../context.ts';
import { CellRow } from '../formats/table.ts';
import type { Reading } from '../readings/collected.ts';
import { labelOf } from '../readings/named-column.ts';
import { rowStampsOf } from '../readings/row-stamps.ts';
import type { Shape } from '../readings/shape.ts';
import { columnsOfTime, timeTextsIn, type TimeColumns } from '../readings/time-columns.ts';
import { timeOfSetting } from '../times/period.ts';
import type { StampPlacement } from '../times/placement.ts';
import { stampAt } from '../times/stamp.ts';
import { WallClock } from '../times/zone.ts';
import type { SurveyTable } from './rows.ts';

/** The index of a survey's one stamp: `--start`, else the date on its rows. Undated, it adds none. */
export function surveyStamp(
  { rows, table }: SurveyTable,
  time: TimeColumns,
  shape: Shape,
  reading: Reading,
): number {
  const { settings, collected } = reading;
  const texts = timeTextsIn(time) ?? [];
  const dates = new Set(texts.filter(Boolean));
  if (settings.start !== undefined) {
    const { wallMs } = timeOfSetting('start', settings.start, new WallClock(settings.timezone));
    return collected.stamps.add(stampAt(wallMs, NaN), table.file, rows[0].line);
  }
  if (dates.size === 0 && settings.step === undefined) return 0;
  const dated = rows.at(texts.findIndex(Boolean));
  const stamp =
    dates.size === 1 && dated && !time.count
      ? rowStampsOf(shape, reading).indexOf(new CellRow(dated.line, dated.cells))
      : -1;
  if (stamp >= 0) return stamp;
  const labels = columnsOfTime(time).map(labelOf).join();
  throw new SettingNeeded(
    'A survey is one step, and its rows do not give one date for it.',
    `Date it with --start, or leave out ${dates.size > 0 ? `the dates with --ignore-columns "${labels}"` : '--step'}.`,
    { setting: 'start', at: { file: table.file } },
  );
}

export function undatedPlacement({ settings }: ImportContext): StampPlacement {
  const timezone = new WallClock(settings.timezone).name;
  return {
    time: { timesMs: Float64Array.of(0), stepSeconds: 0, timezone },
    instantsMs: Float64Array.of(0),
    wallsMs: Float64Array.of(0),
    stepOf: Int32Array.of(0),
    isResampled: false,
    spanMs: null,
  };
}
