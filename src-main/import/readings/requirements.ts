import { flagOf } from '../../../src-shared/api/validation.ts';
import { isTime } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { Table } from '../formats/table.ts';
import type { Arrangement } from './arrangement.ts';
import { labelOf } from './named-column.ts';
import type { Roles } from './roles.ts';
import { filledCells, type Structure } from './structure.ts';
import { columnsOfTime } from './time-columns.ts';

/** What a table of readings cannot do without, and the setting that supplies it. */

export function requireTimes(
  { columns, rows }: Structure,
  roles: Roles,
  table: Table,
  { settings }: ImportContext,
): void {
  const { count, ...stamps } = roles.time;
  if (
    columnsOfTime(stamps).length > 0 ||
    (settings.start !== undefined && settings.step !== undefined)
  )
    return;
  const meant = columns.find(
    (column) => column !== count && isTime(column.heading) && filledCells(column).length > 0,
  );
  if (meant) {
    const row = meant.cells.findIndex(Boolean);
    throw new SettingNeeded(
      `${quoted(meant.cells[row])} in column ${quoted(meant.heading)} is not a date that can be read.`,
      'Write times like 2024-03-31 14:00, name other columns with --time-columns, or give --start and --step. If each row is a site with one reading, give --layout survey.',
      {
        setting: 'timeColumns',
        choices: columns.map(labelOf),
        at: { file: table.file, line: rows[row].line },
      },
    );
  }
  const asSurvey =
    (roles.position ?? settings.stations)
      ? 'give --layout survey'
      : 'name its position with --lat-column and --lon-column, or give --stations';
  throw new SettingNeeded(
    'No column of times was found.',
    `Name it with --time-columns, or give the first time and the step, as in --start 2024-01-01T00:00 --step 5min. If each row is a site with one reading, ${asSurvey}.`,
    { setting: settings.start === undefined ? 'start' : 'step', at: { file: table.file } },
  );
}

export function requireColumns(
  { columns, rows }: Structure,
  { layout, series }: Arrangement,
  { file }: Table,
  { settings }: ImportContext,
): void {
  const lacksIds = settings.layout === 'long' && layout !== 'long';
  if (series.length > 0 && !lacksIds) return;
  const [what, setting] =
    series.length === 0 ? (['readings', 'valueColumn'] as const) : (['ids', 'idColumn'] as const);
  throw new SettingNeeded(
    `No column of ${what} was found.`,
    `Name it with ${flagOf(setting)}, or check --delimiter.`,
    {
      setting,
      choices: columns.map(labelOf),
      at: { file, line: rows[0].line },
    },
  );
}
