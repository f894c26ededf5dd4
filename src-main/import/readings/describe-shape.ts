import type { SettingName } from '../../../src-shared/domain/import-settings.ts';
import { isCalendarNote } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import { quotedList } from '../faults.ts';
import type { Table } from '../formats/table.ts';
import { previewOf } from '../preview.ts';
import { labelOf } from './named-column.ts';
import type { Roles } from './roles.ts';
import type { Arrangement } from './arrangement.ts';
import type { InputColumn, Structure } from './structure.ts';
import { columnsOfTime } from './time-columns.ts';

const LAYOUT_WORDS = {
  wide: 'Each sensor has a column.',
  long: 'Each row is of one sensor and time.',
  single: 'Each file is of one sensor, named above its headings or in its name.',
  hours: 'Each row spans a period, with a column for each part of it.',
  transposed: 'Each sensor has a row, and each time a column.',
  survey: 'This is a survey: each row is a site with one reading.',
};

const SAYS_ENDING = /(hour|period|interval|time)[ _-]?ending|end of (the )?(hour|period|interval)/i;

/** Tells the user what a table was taken for. */
export function describeShape(
  table: Table,
  structure: Structure,
  roles: Roles,
  { layout, series }: Arrangement,
  { findings, settings }: ImportContext,
): void {
  const { header, notes, columns } = structure;
  const used = {
    time: columnsOfTime(roles.time),
    id: roles.ids,
    variable: roles.variable ? [roles.variable] : [],
    value: series.map(({ column }) => column),
    flag: roles.flags,
    position: roles.position?.columns ?? [],
  };
  const tell = (
    setting: SettingName,
    what: string,
    some: readonly InputColumn[],
    joint = ',',
  ): void => {
    const labels = some.map(labelOf);
    if (some.length > 0)
      findings.detect(setting, labels.join(joint), `${what}: ${quotedList(labels, 6)}.`);
  };
  const headings = header ? `The headings are on line ${header.line}.` : 'There are no headings.';
  findings.detect('headerLine', String(header?.line ?? 0), headings);
  findings.detect('layout', layout, LAYOUT_WORDS[layout]);
  tell('timeColumns', 'Times', used.time);
  tell('idColumn', 'Sensor ids', used.id, '+');
  tell('variableColumn', 'Names of variables', used.variable);
  tell('flagColumn', 'Quality flags', used.flag);
  const isUsed = new Set([...Object.values(used).flat(), roles.unit]);
  const unused = columns.filter((column) => !isUsed.has(column) && column.heading !== '');
  if (layout !== 'survey') tell('ignoreColumns', 'Not used', unused);
  const doubtful = unused.filter(
    ({ heading, kind }) =>
      kind === 'text' && !isCalendarNote(heading) && !settings.ignoreColumns?.includes(heading),
  );
  if (layout === 'wide' && doubtful.length > 0) {
    findings.warn(
      `Columns that hold text, and so were not taken for sensors: ${quotedList(doubtful.map(labelOf))}.`,
    );
  }
  const above = [header, ...notes].flatMap((row) => row?.cells ?? []).join(' ');
  const endsAt24 = layout === 'hours' && Number(series.at(-1)?.time?.hour) === 24;
  if (!settings.stamps && (endsAt24 || SAYS_ENDING.test(above))) {
    findings.warn(
      'The times seem to mark the end of each interval, and are kept as written. Set --stamps end to move them to its beginning.',
    );
  }
  findings.count('notes', notes.length, { file: table.file, line: notes.at(0)?.line });
  findings.preview(previewOf({ kind: 'readings', file: table.file }, structure, used));
}
