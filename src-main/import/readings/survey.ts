import { InputError } from '../../../src-shared/errors.ts';
import { namesMeant } from '../cells/headings.ts';
import { isMissingMark } from '../cells/missing.ts';
import { isNumeral } from '../cells/numbers.ts';
import { isValue, quantitiesIn } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';
import { sampleOf, type SampleRow, type Table } from '../formats/table.ts';
import { namesEnds } from '../places/edges.ts';
import { positionColumnsIn } from '../places/position-columns.ts';
import { namesPosition } from '../places/site-table.ts';
import { structureOf, type Structure } from './structure.ts';
import { columnsOfTime, timeColumnsIn } from './time-columns.ts';

export type TableKind = 'readings' | 'stations' | 'edges' | 'notes';

/** A first look at a table, enough to tell what it is and how it stands to the others. */
export interface Glance {
  readonly table: Table;
  readonly kind: TableKind;
  readonly headings: string;
  /** Its first times as written, cut to the minute's tens so that irregular loggers agree. */
  readonly times: readonly string[];
  readonly firstRow: string;
  /** Its rows, if it is a table of notes. */
  readonly notes: readonly SampleRow[];
}

function kindOf(
  sample: readonly SampleRow[],
  { header, rows, columns }: Structure,
  times: readonly string[],
  { settings }: ImportContext,
): TableKind {
  const numbers = columns.filter(({ kind }) => kind === 'number');
  const isSeries = times.length > 0 && numbers.length > 0;
  const top = sample.slice(0, 300);
  if (top.some(namesPosition)) {
    const place = positionColumnsIn(columns, {})?.columns ?? [];
    const positions = new Set(rows.map((_, row) => place.map(({ cells }) => cells[row]).join()));
    const isMeasured = numbers.some(
      ({ heading }) => isValue(heading) || quantitiesIn(heading).length > 0,
    );
    const isAcross =
      (header?.cells.filter((cell) => /\d\d/.test(cell)).length ?? 0) > columns.length / 2;
    return isAcross || (isSeries && (isMeasured || positions.size <= rows.length / 2))
      ? 'readings'
      : 'stations';
  }
  if (isSeries && times.filter(Boolean).length > rows.length / 2) return 'readings';
  if (header && namesEnds(header) && columns.length <= 6) return 'edges';
  const cells = rows
    .flatMap((row) => row.cells.slice(1))
    .filter((cell) => cell !== '' && !isMissingMark(cell));
  const isNumeric =
    rows.length > 1 && cells.filter(isNumeral).length >= 0.9 * cells.length && numbers.length > 0;
  return isNumeric &&
    (settings.start !== undefined || settings.timeColumns !== undefined || columns.length > 2)
    ? 'readings'
    : 'notes';
}

async function glanceAt(table: Table, context: ImportContext): Promise<Glance> {
  const sample = (await sampleOf(table)).slice(0, 400);
  const structure = structureOf(
    sample,
    table.headerLine ?? context.settings.headerLine,
    () => false,
  );
  const { count, ...stamps } = timeColumnsIn(structure.columns, false, true);
  const timeColumns = columnsOfTime(stamps);
  const times =
    timeColumns.length === 0
      ? []
      : structure.rows.map((_, row) =>
          timeColumns
            .map(({ cells }) => cells[row])
            .join('')
            .replace(/(\d:\d)\d.*/, '$1'),
        );
  const kind = kindOf(sample, structure, times, context);
  const headings = structure.columns.map(({ heading }) => heading).join('\n');
  const firstRow = structure.rows.at(0)?.cells.join() ?? '';
  return detached({
    table,
    kind,
    headings,
    times: [...new Set(times)].slice(0, 30),
    firstRow,
    notes: kind === 'notes' ? sample : [],
  });
}

/** Slices of a file's text would keep all of it alive, for each of thousands of files. */
function detached({ table, ...rest }: Glance): Glance {
  return { table, ...structuredClone(rest) };
}

function chosenSheets(tables: readonly Table[], { settings }: ImportContext): readonly Table[] {
  const choices = [...new Set(tables.flatMap(({ sheet }) => sheet ?? []))];
  if (settings.sheet === undefined || choices.length === 0) return tables;
  const meant = namesMeant(settings.sheet, choices);
  if (meant.length > 0)
    return tables.filter(({ sheet }) => sheet === undefined || meant.includes(sheet));
  throw new SettingNeeded(
    `There is no sheet ${quoted(settings.sheet)}.`,
    `Give --sheet one of ${quotedList(choices, 30)}.`,
    { setting: 'sheet', choices, at: { file: tables[0].file } },
  );
}

/** Sorts the tables that were given as readings. A lone table is readings whatever it looks like. */
export async function survey(
  tables: readonly Table[],
  context: ImportContext,
  onTable: (done: number) => void,
): Promise<Glance[]> {
  if (tables.length === 1)
    return [
      {
        table: chosenSheets(tables, context)[0],
        kind: 'readings',
        headings: '',
        times: [],
        firstRow: '',
        notes: [],
      },
    ];
  const chosen = new Set(chosenSheets(tables, context));
  const glances: Glance[] = [];
  for (const table of tables) {
    onTable(glances.length);
    const glance = await glanceAt(table, context);
    const isNamed = context.settings.sheet !== undefined && table.sheet !== undefined;
    if (chosen.has(table)) glances.push(isNamed ? { ...glance, kind: 'readings' } : glance);
    else if (glance.kind !== 'readings') glances.push(glance);
  }
  if (glances.some(({ kind }) => kind === 'readings')) return glances;
  const likeliest = glances.find(({ kind, notes }) => kind === 'notes' && notes.length > 1);
  if (likeliest)
    return glances.map((glance) =>
      glance === likeliest ? { ...glance, kind: 'readings' } : glance,
    );
  throw new InputError(
    'None of the tables holds readings.',
    'Add a file with times and readings.',
    { file: tables[0].file },
  );
}
