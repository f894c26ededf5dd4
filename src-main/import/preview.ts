import type { ColumnRole, TablePreview } from '../../src-shared/domain/import-report.ts';
import type { SampleRow } from './formats/table.ts';
import { labelOf } from './readings/named-column.ts';
import type { InputColumn } from './readings/structure.ts';

const SHOWN = { rows: 12, columns: 80, characters: 80 };

export function previewOf(
  { kind, file }: Pick<TablePreview, 'kind' | 'file'>,
  { columns, rows }: { columns: readonly InputColumn[]; rows: readonly SampleRow[] },
  roles: Partial<Record<ColumnRole, readonly (InputColumn | undefined)[]>>,
): TablePreview {
  const shown = columns.slice(0, SHOWN.columns);
  const roleOf = (column: InputColumn): ColumnRole =>
    (Object.keys(roles) as ColumnRole[]).find((role) => roles[role]?.includes(column)) ?? 'unused';
  return {
    kind,
    file,
    columnCount: columns.length,
    columns: shown.map((column) => ({ heading: labelOf(column), role: roleOf(column) })),
    rows: rows.slice(0, SHOWN.rows).map(({ line, cells }) => ({
      line,
      cells: shown.map(({ index }) => (cells[index] ?? '').slice(0, SHOWN.characters)),
    })),
  };
}
