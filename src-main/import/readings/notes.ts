import { isUnit, keyOf } from '../cells/headings.ts';
import {
  idRank,
  isEasting,
  isLatitude,
  isLongitude,
  isNorthing,
  isUnitName,
  isVariableName,
} from '../cells/vocabulary.ts';
import type { SampleRow } from '../formats/table.ts';
import { bestOf, shareOf } from '../tally.ts';
import { parseOffset } from '../times/stamp.ts';

const LEGEND_ENTRY = /\b(\w{1,2}) ?= ?(\p{L}[\p{L} ]*?)(?= \w{1,2} ?=|[^\p{L} ]|$)/gmu;

/** What the lines above the data say: "Station: 12", or a label and then a cell for each sensor. */
interface Fact {
  readonly label: string;
  readonly cells: readonly string[];
}

function factsIn({ cells }: SampleRow): Fact[] {
  const filled = cells.filter((cell) => cell !== '');
  const pairs = filled.map((cell) => /^[#/*\s]*(\p{L}[^:=]{0,40}?)\s*[:=]\s*(\S.*)$/u.exec(cell));
  if (pairs[0]) {
    const whole = filled.length === 2 && /^\d+$/.test(filled[1]) ? `,${filled[1]}` : '';
    return pairs.flatMap((pair) => (pair ? [{ label: pair[1], cells: [pair[2] + whole] }] : []));
  }
  const at = cells.indexOf(filled[0]);
  return filled.length > 1 ? [{ label: filled[0], cells: cells.with(at, '') }] : [];
}

const isLabel = (cell: string): boolean =>
  !/\d/.test(cell) && (idRank(cell) > 2 || isLatitude(cell) || isLongitude(cell));

/** A row that has labels beyond its first cell heads a small table, whose next row has the values. */
function factsAmong(rows: readonly SampleRow[]): Fact[] {
  const headsTable = (row: SampleRow | undefined): boolean =>
    row?.cells.slice(1).some((cell) => isLabel(cell) && !/[:=]/.test(cell)) ?? false;
  return rows.flatMap((row, at) => {
    if (headsTable(row))
      return row.cells.map((label, column) => ({
        label,
        cells: [rows.at(at + 1)?.cells[column] ?? ''],
      }));
    return headsTable(rows[at - 1]) ? [] : factsIn(row);
  });
}

/** A fact at a column. One cell speaks for the columns to its right, as a merged cell does. */
function valueAt({ cells }: Fact, column: number): string {
  return (cells[column] || cells.slice(0, column).findLast(Boolean)) ?? cells.find(Boolean) ?? '';
}

export class Notes {
  readonly text: string;
  /** What each code means, from a legend such as "V=Verified S=Suspect". */
  readonly legend: ReadonlyMap<string, string>;
  readonly #rows: readonly SampleRow[];
  readonly #facts: readonly Fact[];
  readonly #units: SampleRow | undefined;
  readonly #id: Fact | undefined;

  constructor(rows: readonly SampleRow[]) {
    this.#rows = rows;
    this.#facts = factsAmong(rows);
    this.#id = bestOf(this.#facts, ({ label }) =>
      /^(title|label)$/i.test(label) ? 0 : idRank(label),
    );
    this.text = rows.map(({ cells }) => cells.join(' ')).join('\n');
    this.legend = new Map(
      [...this.text.matchAll(LEGEND_ENTRY)].map(([, code, meaning]) => [
        code.toLowerCase(),
        meaning,
      ]),
    );
    this.#units = rows.find(({ cells }) => shareOf(cells.slice(1).filter(Boolean), isUnit) > 0.5);
  }

  idAt(column: number): string {
    return this.#id ? valueAt(this.#id, column) : '';
  }

  /** An id in running text, such as "station_id=759685". */
  get mentionedId(): string {
    return (
      /(?:station|site|sensor|detector|device)[ _]?(?:id|code|number)\s*[:=#]\s*([\w-]+)/i.exec(
        this.text,
      )?.[1] ?? ''
    );
  }

  get variable(): string {
    return this.#at((label) => isVariableName(label) && keyOf(label) !== 'type', 0);
  }

  coordinatesAt(column: number): [north: string, east: string] | null {
    const north = this.#at((label) => isLatitude(label) || isNorthing(label), column);
    const east = this.#at((label) => isLongitude(label) || isEasting(label), column);
    return north && east ? [north, east] : null;
  }

  unitAt(column: number): string {
    const unit = this.#units?.cells[column] || this.#at(isUnitName, column);
    return unit.replace(/^[([](.*)[)\]]$/, '$1');
  }

  /** The unlabelled line that tells apart columns with one heading. */
  lineTellingApart(columns: readonly number[]): ((column: number) => string) | undefined {
    const facts = this.#rows.map(({ cells }) => ({ label: '', cells }));
    const found = facts.findLast(
      (fact) => new Set(columns.map((column) => valueAt(fact, column))).size === columns.length,
    );
    return found && ((column) => valueAt(found, column));
  }

  #at(isWanted: (label: string) => boolean, column: number): string {
    const fact = this.#facts.find(({ label }) => isWanted(label));
    return fact ? valueAt(fact, column) : '';
  }
}

/** The fixed offset that a heading or a note gives the times, in minutes; NaN for none. */
export function offsetMentioned(text: string): number {
  const match = /(?<![a-z])(?:utc|gmt)(?![a-z])(\s?[-+−]\s?\d\d?(?::?\d\d)?)?/i.exec(text);
  return (match && parseOffset(`utc${(match[1] ?? '').replaceAll(' ', '')}`)) ?? NaN;
}
