import { InputError } from '../../../src-shared/domain/errors.ts';
import type { ImportContext } from '../context.ts';
import { quotedList, SettingNeeded } from '../faults.ts';
import { stemOf } from '../files/source-file.ts';
import { sampleOf } from '../formats/table.ts';
import { shareOf } from '../tally.ts';
import { idsFromNames } from './file-names.ts';
import { Notes } from './notes.ts';
import { shapeOf, type Shape } from './shape.ts';
import { structureOf } from './structure.ts';
import type { Known } from './table-context.ts';
import type { TableSample } from './table-sample.ts';

/** The tables that have another's headings and times, but not its readings. */
function twinsAmong(samples: readonly TableSample[]): Set<TableSample> {
  const twins = new Set<TableSample>();
  for (const alike of Map.groupBy(samples, ({ headings }) => headings).values()) {
    const owners = new Map<string, TableSample>();
    const meets = (sample: TableSample): boolean =>
      (sample.times.length > 0 ? sample.times : ['']).some((time) => {
        const other = owners.get(time) ?? sample;
        owners.set(time, other);
        // Downloads that overlap share times too, but only a little or with the same readings.
        const isSamePeriod =
          shareOf(other.times, (each) => sample.times.includes(each)) > 0.5 ||
          other.times[0] === sample.times[0];
        return (
          isSamePeriod &&
          shareOf(other.firstRows, (row) => sample.firstRows.includes(row)) < 0.5 &&
          other !== sample
        );
      });
    if (alike.some(meets)) for (const sample of alike) twins.add(sample);
  }
  return twins;
}

/** Sheets of one workbook that differ in their headings are more likely summaries than more readings. */
function refuseMixedSheets(shapes: readonly Shape[]): void {
  const sheets = shapes.filter(({ table }) => table.sheet !== undefined);
  for (const [first, ...rest] of Map.groupBy(sheets, ({ table }) => table.book).values()) {
    const sensorsOf = ({ series }: Shape): (string | undefined)[] =>
      series.map(({ sensor }) => sensor);
    const isAkin = (other: Shape): boolean =>
      other.layout === first.layout &&
      (other.layout !== 'wide' || sensorsOf(other).some((id) => sensorsOf(first).includes(id)));
    if (rest.every(isAkin)) continue;
    const choices = [first, ...rest].map(({ table }) => table.sheet ?? '');
    throw new SettingNeeded(
      'Several sheets hold different tables of readings.',
      `Choose one with --sheet: ${quotedList(choices, 30)}.`,
      { setting: 'sheet', choices, at: { file: first.table.file } },
    );
  }
}

/** The sensor that a workbook's sheets of notes name, where it has one sheet of readings. */
function idOnOtherSheets(sample: TableSample, samples: readonly TableSample[]): string {
  const { book } = sample.table;
  const others = book
    ? samples.filter((other) => other !== sample && other.table.book === book)
    : [];
  if (others.some(({ kind }) => kind === 'readings')) return '';
  const notes = new Notes(others.flatMap((other) => other.notes));
  return notes.mentionedId || notes.idAt(0);
}

/** Another table has the same sensors at the same times, so each table is one variable. */
function asOneVariable(shape: Shape): Shape {
  const name = shape.table.sheet ?? stemOf(shape.table.file);
  return {
    ...shape,
    series: shape.series.map((series) => ({ ...series, variable: series.variable || name })),
  };
}

export async function shapesOf(
  samples: readonly TableSample[],
  { known, listedIds }: Known,
  context: ImportContext,
  onTable: (done: number) => void,
): Promise<Shape[]> {
  const { settings } = context;
  const readings = samples.filter(({ kind }) => kind === 'readings');
  const names = idsFromNames(
    readings.map(({ table }) => table),
    known,
  );
  const twins = twinsAmong(readings);
  const shapes: Shape[] = [];
  for (const sample of readings) {
    onTable(shapes.length);
    const { table } = sample;
    const structure = structureOf(
      structuredClone(await sampleOf(table)),
      settings.headerLine ?? table.headerLine,
      (id) => known.find(id) !== undefined,
    );
    if (structure.rows.length === 0) {
      throw new InputError(
        'There are no rows of readings.',
        'Check that this is the right file, and that it is whole.',
        { file: table.file },
      );
    }
    const notes = new Notes(structure.notes);
    const byName = names[shapes.length];
    const noted = byName.isKnown ? '' : idOnOtherSheets(sample, samples);
    const named = noted ? { id: noted, isKnown: false } : byName;
    const around = { ...context, known, listedIds, notes, named, hasTwin: twins.has(sample) };
    const shape = shapeOf(table, structure, around);
    shapes.push(around.hasTwin && shape.layout === 'wide' ? asOneVariable(shape) : shape);
  }
  refuseMixedSheets(shapes);
  return shapes;
}
