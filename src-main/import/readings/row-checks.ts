import { counted } from '../../../src-shared/presentation/words.ts';
import { isNumeral } from '../cells/numbers.ts';
import { isSummary } from '../cells/vocabulary.ts';
import { meetFault, type ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { ChangeKind } from '../findings.ts';
import type { Row } from '../formats/table.ts';
import type { VariableShape } from './variables.ts';

/** More rows of numbers than this without a time are no footer. */
const LONGEST_FOOTER = 12;

/** Tells titles, totals and footers, which are counted, from faulty rows, which stop the import. */
export class RowChecks {
  readonly #shape: VariableShape;
  readonly #context: ImportContext;
  /** The column in which a repeated line of headings shows. */
  readonly #key: number;
  /** Rows with numbers and no time. They are a footer only if no readings follow. */
  #doubtful: { text: string; line: number }[] = [];

  constructor(shape: VariableShape, context: ImportContext) {
    this.#shape = shape;
    this.#context = context;
    const key = shape.time.columns.at(0)?.[1] ?? shape.idColumns.at(0) ?? shape.series[0].column;
    this.#key = shape.headings[key] === '' || isNumeral(shape.headings[key]) ? -1 : key;
  }

  repeatsHeadings(row: Row): boolean {
    const { headings, series, table } = this.#shape;
    if (this.#key < 0 || row.text(this.#key) !== headings[this.#key]) return false;
    this.#count('notes', row.line);
    if (series.every(({ column }) => row.text(column) === headings[column])) return true;
    throw new SettingNeeded(
      'A second table begins here, with other headings.',
      'Save each table as a file of its own.',
      {
        setting: 'readings',
        at: { file: table.file, line: row.line },
      },
    );
  }

  isOfOtherVariable(row: Row): boolean {
    const { rowVariable, variableColumn } = this.#shape;
    if (!rowVariable || variableColumn === undefined) return false;
    const name = row.text(variableColumn).toLowerCase();
    const isOther = name === '' ? this.#hasNumbers(row) : name !== rowVariable.toLowerCase();
    if (isOther) this.#count('otherVariables', row.line);
    return isOther;
  }

  /** A cell too many or too few would shift the others into the wrong sensors. */
  isWhole(row: Row): boolean {
    const { headings, isEven, series, table, time } = this.#shape;
    if (this.#doubtful.length > 0) this.#refuseDoubtful();
    if (table.isRagged || row.width === headings.length) return true;
    let isLong = false;
    for (let column = headings.length; column < row.width; column++) {
      isLong ||= row.text(column) !== '';
    }
    const isShort = row.width <= series[series.length - 1].column;
    if (!isLong && !(isShort && isEven)) {
      if (isShort) this.#count('shortRows', row.line);
      return true;
    }
    const cause = `The row has ${counted(row.width, 'cell')} where the table has ${headings.length}.`;
    if (time.columns.length === 0 && !this.#hasNumbers(row)) this.#count('notes', row.line);
    else if (isShort) this.#refuse(cause, 'Check whether the file was cut short', row.line);
    else
      this.#refuse(cause, 'Look for a decimal comma or a name without quotation marks', row.line);
    return false;
  }

  lacksId(row: Row): void {
    const isTotal = this.#shape.idColumns.some((column) => isSummary(row.text(column)));
    if (isTotal || !this.#hasNumbers(row)) this.#count('notes', row.line);
    else this.#refuse('The row has no sensor id.', 'Fill it in', row.line);
  }

  lacksTime(row: Row, text: string): void {
    const isNote = isSummary(text) || /^#(?![A-Z#])/.test(text) || !this.#hasNumbers(row);
    if (isNote) this.#count('notes', row.line);
    else if (/^\W*\d/.test(text)) this.refuseTime(text, row.line);
    else if (this.#doubtful.push({ text, line: row.line }) > LONGEST_FOOTER) this.#refuseDoubtful();
  }

  refuseTime(text: string, line: number): void {
    const cause =
      text === '' ? 'The row has readings but no time.' : `${quoted(text)} is not a time.`;
    this.#refuse(cause, 'Correct it', line);
  }

  finish(): void {
    for (const { line } of this.#doubtful) this.#count('notes', line);
  }

  #refuseDoubtful(): void {
    for (const { text, line } of this.#doubtful) this.refuseTime(text, line);
    this.#doubtful = [];
  }

  #hasNumbers(row: Row): boolean {
    return this.#shape.series.some(({ column }) => isNumeral(row.text(column)));
  }

  #count(kind: ChangeKind, line: number): void {
    this.#context.findings.count(kind, 1, { file: this.#shape.table.file, line });
  }

  #refuse(cause: string, remedy: string, line: number): void {
    const at = { file: this.#shape.table.file, line };
    meetFault(this.#context, { kind: 'faultyRows', cause, remedy, at });
  }
}
