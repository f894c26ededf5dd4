import { InputError } from '../../../src-shared/domain/errors.ts';
import { baseName } from '../../../src-shared/presentation/words.ts';
import { namesMeant } from '../cells/headings.ts';
import type { ReadSettings } from '../context.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';
import { sampleOf, type SampleRow, type Table } from '../formats/table.ts';
import { structureOf } from './structure.ts';
import { hasValues, tableKindOf, type TableKind } from './table-kind.ts';
import { timeColumnsIn, timeTextsIn } from './time-columns.ts';

const SAMPLED_ROWS = 400;

/** A first look at a table, enough to tell what it is and how it stands to the others. */
export interface TableSample {
  readonly table: Table;
  readonly kind: TableKind;
  /** Whether it has numbers besides ids and positions, as a survey does. */
  readonly hasValues?: boolean;
  readonly headings: string;
  /** Its first times as written, cut to tens of minutes so that irregular loggers agree. */
  readonly times: readonly string[];
  readonly firstRows: readonly string[];
  /** Its rows, if it is a table of notes. */
  readonly notes: readonly SampleRow[];
}

async function tableSampleOf(table: Table, settings: ReadSettings): Promise<TableSample> {
  const sample = await sampleOf(table, SAMPLED_ROWS);
  const structure = structureOf(sample, table.headerLine, () => false);
  const times =
    timeTextsIn({ ...timeColumnsIn(structure.columns, false, true), count: undefined }) ?? [];
  const isChosen =
    settings.sheet !== undefined && namesMeant(settings.sheet, [table.sheet ?? '']).length > 0;
  const kind = isChosen ? 'readings' : tableKindOf(structure, times);
  const seen = {
    headings: structure.columns.map(({ heading }) => heading).join('\n'),
    times: [...new Set(times.map((time) => time.replace(/(\d:\d)\d.*/, '$1')))].slice(0, 50),
    firstRows: structure.rows.slice(0, 25).map(({ cells }) => cells.slice(0, 12).join()),
    notes: kind === 'notes' ? sample : [],
  };
  // Slices of a file's text would keep all of it alive, for each of thousands of files.
  return {
    table,
    kind,
    hasValues: kind === 'stations' && hasValues(structure),
    ...structuredClone(seen),
  };
}

function sheetTest(
  tables: readonly Table[],
  { sheet: wanted }: ReadSettings,
): (table: Table) => boolean {
  const choices = [...new Set(tables.flatMap(({ sheet }) => sheet ?? []))];
  if (wanted === undefined || choices.length === 0) return () => true;
  const meant = namesMeant(wanted, choices);
  if (meant.length > 0) return ({ sheet }) => sheet === undefined || meant.includes(sheet);
  throw new SettingNeeded(
    `There is no sheet ${quoted(wanted)}.`,
    `Give --sheet one of ${quotedList(choices, 30)}.`,
    {
      setting: 'sheet',
      choices,
      at: { file: tables[0].book ?? tables[0].file },
    },
  );
}

function refuseSeveral(surveys: readonly TableSample[]): void {
  if (surveys.length < 2) return;
  const sheets = surveys.flatMap(({ table }) => table.sheet ?? []);
  const areSheets = sheets.length === surveys.length;
  throw new SettingNeeded(
    `None of the tables holds readings with times, and several could be a survey: ${quotedList(surveys.map(({ table }) => baseName(table.file)))}.`,
    areSheets ? 'Choose one with --sheet.' : 'Give --readings only one, or add a file with times.',
    { setting: areSheets ? 'sheet' : 'readings', choices: areSheets ? sheets : [] },
  );
}

/** Where no table is plainly of readings, the likeliest are tried, so that their fault is told. */
function withReadings(
  samples: readonly TableSample[],
  { start, timeColumns }: ReadSettings,
): TableSample[] {
  const of = (wanted: TableKind): TableSample[] => samples.filter(({ kind }) => kind === wanted);
  const hasReadings = of('readings').length > 0;
  const untimed =
    !hasReadings || start !== undefined || timeColumns !== undefined ? of('untimed') : [];
  const surveys = of('stations').filter(({ hasValues }) => hasValues);
  if (!hasReadings && untimed.length === 0) refuseSeveral(surveys);
  const tried = new Set(
    hasReadings || untimed.length > 0
      ? untimed
      : surveys.length > 0
        ? surveys
        : of('notes')
            .filter(({ notes }) => notes.length > 1)
            .slice(0, 1),
  );
  if (hasReadings || tried.size > 0)
    return samples.map((sample) => (tried.has(sample) ? { ...sample, kind: 'readings' } : sample));
  throw new InputError(
    'None of the tables holds readings.',
    'Add a file with times and readings.',
    { file: samples[0].table.file },
  );
}

/** Sorts the tables that were given as readings. A lone table is readings whatever it looks like. */
export async function sampleTables(
  tables: readonly Table[],
  settings: ReadSettings,
  onTable: (done: number) => void,
): Promise<TableSample[]> {
  const isChosen = sheetTest(tables, settings);
  if (tables.length === 1)
    return [
      { table: tables[0], kind: 'readings', headings: '', times: [], firstRows: [], notes: [] },
    ];
  const samples: TableSample[] = [];
  for (const [done, table] of tables.entries()) {
    onTable(done);
    const sample = await tableSampleOf(table, settings);
    if (isChosen(table) || (sample.kind !== 'readings' && sample.kind !== 'untimed'))
      samples.push(sample);
  }
  return withReadings(samples, settings);
}
