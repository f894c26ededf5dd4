import { decimalMarkOf } from '../cells/decimal-mark.ts';
import type { OnShare } from '../files/source-file.ts';
import type { Row } from '../formats/table.ts';
import { checkCount } from '../limits.ts';
import type { Reading } from './collected.ts';
import { RowChecks } from './row-checks.ts';
import { groupFinder } from './row-sensors.ts';
import { rowStampsOf } from './row-stamps.ts';
import { valueReader } from './value-reader.ts';
import type { VariableShape } from './variables.ts';

/** Takes the rows of one table into the collection. */
export async function readTable(
  shape: VariableShape,
  reading: Reading,
  onShare: OnShare,
): Promise<void> {
  const { table, series, time, firstLine } = shape;
  const { collected } = reading;
  const columns = series.map(({ column }) => column);
  const decimal = await decimalMarkOf(table, columns, firstLine, reading);
  const readValue = valueReader(table.file, decimal, reading);
  const checks = new RowChecks(shape, reading);
  const stamps = rowStampsOf(shape, reading);
  const groupOf = groupFinder(shape, reading);
  const hasTime = time.columns.length > 0;

  function takeAcross(row: Row, group: number): void {
    for (const each of series) {
      const value = readValue(row, each);
      const stamp = stamps.indexOf(row, each.time);
      if (stamp >= 0) {
        collected.addRecord(stamp, group);
        collected.values.push(value);
      } else if (value) {
        // A gap or a zero only fills the column of a day that the month lacks.
        checks.refuseTime(`${stamps.textOf(row)} ${each.label}`, row.line);
      }
    }
  }

  function take(row: Row): void {
    if (checks.repeatsHeadings(row) || checks.isOfOtherVariable(row)) return;
    const stamp = hasTime ? stamps.indexOf(row, series[0].time) : -1;
    if (hasTime && stamp < 0) return checks.lacksTime(row, stamps.textOf(row));
    if (!checks.isWhole(row)) return;
    const group = groupOf(row);
    if (group < 0) return checks.lacksId(row);
    if (series[0].time) takeAcross(row, group);
    else {
      collected.addRecord(hasTime ? stamp : stamps.next(row, group), group);
      for (const each of series) collected.values.push(readValue(row, each));
    }
    checkCount('readings', collected.values.length, { file: table.file, line: row.line });
  }

  await table.scan((row) => void (row.line >= firstLine && take(row)), onShare);
  checks.finish();
}
