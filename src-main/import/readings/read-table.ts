import type { FaultLocation } from '../../../src-shared/errors.ts';
import { counted } from '../../../src-shared/words.ts';
import { decimalMarkOf } from '../cells/decimal-mark.ts';
import { isNumeral } from '../cells/numbers.ts';
import { isSummary } from '../cells/vocabulary.ts';
import { meetFault, type ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { OnShare } from '../files/source-file.ts';
import type { Row } from '../formats/table.ts';
import { checkCount } from '../limits.ts';
import type { Collected } from './collected.ts';
import { joinedId } from './id-columns.ts';
import { rowStampsOf, type RowStamps } from './row-stamps.ts';
import { ValueReader } from './value-reader.ts';
import type { Selection } from './variables.ts';

const MOST_POSITIONS = 4;

/** What the tables of one import share while they are read. */
export interface Reading extends ImportContext {
  readonly collected: Collected;
  readonly remembered: Map<string, number>;
  /** How many rows each group has had, which is the time in a series without times. */
  readonly rowCounts: number[];
}

/** Takes the rows of one table into the collection. */
class RowReader {
  readonly #shape: Selection;
  readonly #reading: Reading;
  readonly #values: ValueReader;
  readonly #stamps: RowStamps;
  readonly #groupsById = new Map<string, number>();
  readonly #fixedGroup: number;
  #group = -1;
  /** A row without a time that is a footer only if no readings follow it. */
  #unexplained: { text: string; at: FaultLocation } | null = null;

  constructor(shape: Selection, values: ValueReader, reading: Reading) {
    const { collected, remembered, rowCounts } = reading;
    this.#shape = shape;
    this.#reading = reading;
    this.#values = values;
    const countRow = (): number => (rowCounts[this.#group] = (rowCounts[this.#group] ?? -1) + 1);
    this.#stamps = rowStampsOf(shape, collected.stamps, remembered, reading, countRow);
    this.#fixedGroup = shape.idColumns.length > 0 ? -1 : this.#groupOfColumns();
  }

  take(row: Row): void {
    const { series, rowVariable, variableColumn = -1 } = this.#shape;
    const { collected, findings } = this.#reading;
    const isOther = rowVariable && row.text(variableColumn) !== rowVariable;
    if (this.#repeatsHeadings(row)) return findings.count('notes', 1, this.#at(row));
    if (isOther && row.text(variableColumn) !== '') return findings.count('otherVariables', 1);
    this.#group = this.#fixedGroup;
    const hasTime = this.#shape.time.columns.length > 0;
    const stamp = hasTime ? this.#stamps.indexOf(row, series[0].time) : -1;
    if (hasTime && stamp < 0) return this.#passOver(row);
    if (!this.#hasItsCells(row) || (this.#group < 0 && (this.#group = this.#groupOfRow(row)) < 0))
      return;
    if (this.#unexplained) this.#refuseTime(this.#unexplained.text, this.#unexplained.at);
    this.#noteFacts(row);
    if (series[0].time) this.#takeAcross(row);
    else {
      collected.addRecord(hasTime ? stamp : this.#stamps.indexOf(row), this.#group);
      for (const each of series) collected.values.push(this.#values.read(row, each));
    }
    checkCount('readings', collected.values.length, this.#at(row));
  }

  #takeAcross(row: Row): void {
    const { collected } = this.#reading;
    for (const series of this.#shape.series) {
      const value = this.#values.read(row, series);
      const stamp = this.#stamps.indexOf(row, series.time);
      if (stamp >= 0) {
        collected.addRecord(stamp, this.#group);
        collected.values.push(value);
      } else if (value)
        this.#refuseTime(`${this.#stamps.textOf(row)} ${series.label}`, this.#at(row));
    }
  }

  #at({ line }: Row): FaultLocation {
    return { file: this.#shape.table.file, line };
  }

  #groupOfColumns(): number {
    const { series, table, layout } = this.#shape;
    const { collected } = this.#reading;
    const sensors = (series[0].time ? series.slice(0, 1) : series).map(
      ({ sensor = '', coordinates }) => {
        const index = collected.sensorOf(
          sensor,
          { file: table.file },
          layout === 'wide' ? undefined : table.file,
        );
        const known = collected.sensors[index].coordinates;
        if (coordinates && known.length < MOST_POSITIONS) known.push(coordinates);
        return index;
      },
    );
    const twice = series.find((_, at) => at < sensors.length && sensors.indexOf(sensors[at]) < at);
    if (!twice || this.#reading.settings.skipFaults) return collected.groupOf(sensors);
    throw new SettingNeeded(
      `Two columns are headed ${quoted(twice.label)}.`,
      `Rename one, leave one out with --ignore-columns ${twice.column + 1}, or average them with --skip-faults.`,
      { setting: 'ignoreColumns', at: { file: table.file } },
    );
  }

  #groupOfRow(row: Row): number {
    const { idColumns } = this.#shape;
    const { collected, findings } = this.#reading;
    const id =
      idColumns.length === 1
        ? row.text(idColumns[0])
        : joinedId(idColumns.map((column) => row.text(column)));
    const known = this.#groupsById.get(id);
    if (known !== undefined) return known;
    if (
      (!this.#hasNumbers(row) &&
        (id === '' || (this.#shape.layout === 'transposed' && row.width < 2))) ||
      (this.#shape.layout === 'transposed' && isSummary(id))
    ) {
      findings.count('notes', 1, this.#at(row));
      return -1;
    }
    if (id === '') {
      meetFault(this.#reading, {
        kind: 'faultyRows',
        cause: 'The row has no sensor id.',
        remedy: 'Fill it in',
        at: this.#at(row),
      });
      return -1;
    }
    const sensor = collected.sensorOf(id, this.#at(row));
    const group = collected.groupOf(
      this.#shape.series[0].time ? [sensor] : this.#shape.series.map(() => sensor),
    );
    this.#groupsById.set(structuredClone(id), group);
    return group;
  }

  #noteFacts(row: Row): void {
    const { unitColumn, coordinatesIn } = this.#shape;
    const { units, sensors, groups } = this.#reading.collected;
    if (unitColumn !== undefined && units.size < 10) units.add(row.text(unitColumn));
    const known = sensors[groups[this.#group][0]].coordinates;
    const found = known.length < MOST_POSITIONS && coordinatesIn?.(row);
    if (found && !known.some(({ north, east }) => north === found.north && east === found.east)) {
      known.push(structuredClone(found));
    }
  }

  #repeatsHeadings(row: Row): boolean {
    const { headings, time, idColumns, series } = this.#shape;
    const key = time.columns.at(0)?.[1] ?? idColumns.at(0) ?? series[0].column;
    if (
      headings[key] === '' ||
      isNumeral(headings[key]) ||
      row.text(key).replace(/^\ufeff/, '') !== headings[key]
    )
      return false;
    if (series.every(({ column }) => row.text(column) === headings[column])) return true;
    throw new SettingNeeded(
      'A second table begins here, with other headings.',
      'Save each table as a file of its own.',
      { setting: 'readings', at: this.#at(row) },
    );
  }

  #hasNumbers(row: Row): boolean {
    return this.#shape.series.some(({ column }) => isNumeral(row.text(column)));
  }

  /** A cell too many or too few would shift the others into the wrong sensors. */
  #hasItsCells(row: Row): boolean {
    const { headings, isEven, series, table } = this.#shape;
    const isShort = row.width <= series[series.length - 1].column && !table.isRagged;
    let isLong = false;
    for (let column = headings.length; column < row.width && !table.isRagged; column++)
      isLong ||= row.text(column) !== '';
    if (isShort && !isEven) this.#reading.findings.count('shortRows', 1, this.#at(row));
    if (!isLong && !(isShort && isEven)) return true;
    if (!this.#hasNumbers(row) && this.#shape.time.columns.length === 0)
      this.#reading.findings.count('notes', 1, this.#at(row));
    else
      meetFault(this.#reading, {
        kind: 'faultyRows',
        cause: `The row has ${counted(row.width, 'cell')} where the table has ${headings.length}.`,
        remedy: isLong
          ? 'Look for a decimal comma or a name that lacks quotation marks'
          : 'Check whether the file was cut short',
        at: this.#at(row),
      });
    return false;
  }

  /** A row without a time is a title, a total or a footer, unless it looks like readings. */
  #passOver(row: Row): void {
    const text = this.#stamps.textOf(row);
    const hasNumbers = this.#hasNumbers(row);
    if (hasNumbers && /^\W*\d/.test(text)) return this.#refuseTime(text, this.#at(row));
    if (hasNumbers && !isSummary(text) && !text.startsWith('#'))
      this.#unexplained ??= { text, at: this.#at(row) };
    this.#reading.findings.count('notes', 1, this.#at(row));
  }

  #refuseTime(text: string, at: FaultLocation): void {
    const cause =
      text === '' ? 'The row has readings but no time.' : `${quoted(text)} is not a time.`;
    this.#unexplained = null;
    meetFault(this.#reading, { kind: 'faultyRows', cause, remedy: 'Correct it', at });
  }
}

export async function readTable(
  shape: Selection,
  reading: Reading,
  onShare: OnShare,
): Promise<void> {
  const { table, series, firstLine } = shape;
  const decimal = await decimalMarkOf(
    table,
    series.map(({ column }) => column),
    firstLine,
    reading,
  );
  const values = new ValueReader(table.file, decimal, reading.collected.keptFlags, reading);
  const reader = new RowReader(shape, values, reading);
  for (const { unit } of series) reading.collected.units.add(unit);
  await table.scan((row) => void (row.line >= firstLine && reader.take(row)), onShare);
}
