import type { SettingName } from '../../../src-shared/domain/import-settings.ts';
import { flagOf } from '../../../src-shared/api/validation.ts';
import { namesMeant } from '../cells/headings.ts';
import type { ReadSettings } from '../context.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';
import type { InputColumn } from './structure.ts';

/** How settings and messages name a column: by its heading, or else by its number from 1. */
export const labelOf = ({ heading, index }: InputColumn): string => heading || String(index + 1);

function findColumn(columns: readonly InputColumn[], name: string): InputColumn | undefined {
  const meant = namesMeant(
    name,
    columns.map(({ heading }) => heading),
  );
  const isNumber = /^\d+$/.test(name) && !meant.includes(name);
  if (isNumber) return columns.find(({ index }) => index === Number(name) - 1);
  return new Set(meant).size === 1
    ? columns.find(({ heading }) => heading === meant[0])
    : undefined;
}

/** The column that a setting names. */
export function namedColumn(
  columns: readonly InputColumn[],
  name: string,
  setting: SettingName,
  file: string,
): InputColumn {
  const found = findColumn(columns, name);
  if (found) return found;
  const choices = columns.map(labelOf);
  throw new SettingNeeded(
    `There is no column ${quoted(name)}.`,
    `Give ${flagOf(setting)} one of ${quotedList(choices, 30)}.`,
    { setting, choices, at: { file } },
  );
}

/** As `namedColumn`, where several may be joined by `+`. */
export function namedColumns(
  columns: readonly InputColumn[],
  name: string,
  setting: SettingName,
  file: string,
): InputColumn[] {
  const names = columns.some(({ heading }) => heading === name) ? [name] : name.split('+');
  return names.map((each) => namedColumn(columns, each.trim(), setting, file));
}

interface GivenColumns {
  readonly times?: InputColumn[];
  readonly ids?: InputColumn[];
  readonly variable?: InputColumn;
  readonly value?: InputColumn;
  readonly flag?: InputColumn;
  readonly ignored: InputColumn[];
}

/** The columns of a table of readings that the user has named. */
export function givenColumns(
  columns: readonly InputColumn[],
  settings: ReadSettings,
  file: string,
): GivenColumns {
  const one = (
    setting: 'variableColumn' | 'valueColumn' | 'flagColumn',
  ): InputColumn | undefined =>
    settings[setting] === undefined
      ? undefined
      : namedColumn(columns, settings[setting], setting, file);
  const { timeColumns, idColumn, ignoreColumns = [] } = settings;
  return {
    times: timeColumns?.map((name) => namedColumn(columns, name, 'timeColumns', file)),
    ids: idColumn === undefined ? undefined : namedColumns(columns, idColumn, 'idColumn', file),
    variable: one('variableColumn'),
    value: one('valueColumn'),
    flag: one('flagColumn'),
    // Not every file need have a column that is to be left out.
    ignored: ignoreColumns.flatMap((name) => findColumn(columns, name) ?? []),
  };
}
