import { decimalMarkOf } from '../cells/decimal-mark.ts';
import type { OnShare } from '../files/source-file.ts';
import type { Row } from '../formats/table.ts';
import { checkCount } from '../limits.ts';
import type { Reading } from './collected.ts';
import { RowChecks } from './row-checks.ts';
import { RowSensors } from './row-sensors.ts';
import { rowStampsOf, type RowStamps } from './row-stamps.ts';
import { ValueReader } from './value-reader.ts';
import type { VariableShape } from './variables.ts';

/** Takes the rows of one table into the collection. */
class RowReader {
  readonly #shape: VariableShape;
  readonly #reading: Reading;
  readonly #values: ValueReader;
  readonly #stamps: RowStamps;
  readonly #sensors: RowSensors;
  readonly #checks: RowChecks;

  constructor(shape: VariableShape, values: ValueReader, checks: RowChecks, reading: Reading) {
    this.#shape = shape;
    this.#reading = reading;
    this.#values = values;
    this.#checks = checks;
    this.#stamps = rowStampsOf(shape, reading);
    this.#sensors = new RowSensors(shape, reading);
  }

  take(row: Row): void {
    const { series, time, table } = this.#shape;
    const { collected } = this.#reading;
    if (this.#checks.repeatsHeadings(row) || this.#checks.isOfOtherVariable(row)) return;
    const hasTime = time.columns.length > 0;
    const stamp = hasTime ? this.#stamps.indexOf(row, series[0].time) : -1;
    if (hasTime && stamp < 0) return this.#checks.lacksTime(row, this.#stamps.textOf(row));
    if (!this.#checks.isWhole(row)) return;
    const group = this.#sensors.groupOf(row);
    if (group < 0) return this.#checks.lacksId(row);
    if (series[0].time) this.#takeAcross(row, group);
    else {
      collected.addRecord(hasTime ? stamp : this.#stamps.next(row, group), group);
      for (const each of series) collected.values.push(this.#values.read(row, each));
    }
    checkCount('readings', collected.values.length, { file: table.file, line: row.line });
  }

  #takeAcross(row: Row, group: number): void {
    const { collected } = this.#reading;
    for (const series of this.#shape.series) {
      const value = this.#values.read(row, series);
      const stamp = this.#stamps.indexOf(row, series.time);
      if (stamp >= 0) {
        collected.addRecord(stamp, group);
        collected.values.push(value);
      } else if (value) {
        // A gap or a zero only fills the column of a day that the month lacks.
        this.#checks.refuseTime(`${this.#stamps.textOf(row)} ${series.label}`, row.line);
      }
    }
  }
}

export async function readTable(
  shape: VariableShape,
  reading: Reading,
  onShare: OnShare,
): Promise<void> {
  const { table, series, firstLine } = shape;
  const columns = series.map(({ column }) => column);
  const decimal = await decimalMarkOf(table, columns, firstLine, reading);
  const values = new ValueReader(table.file, decimal, reading.collected.keptFlags, reading);
  const checks = new RowChecks(shape, reading);
  const reader = new RowReader(shape, values, checks, reading);
  await table.scan((row) => void (row.line >= firstLine && reader.take(row)), onShare);
  checks.finish();
}
