import type { Plan, PlannedSite } from '../../../src-shared/domain/plans.ts';
import type { OutputTable } from '../../export/table.ts';

const COLUMNS = [
  'rank',
  'id',
  'name',
  'street',
  'lat',
  'lon',
  'expectedError',
  'worstError',
  'wrongSideShare',
  'measuredError',
  'cost',
  'pinned',
  'reason',
  'ownPastError',
  'withoutPastError',
] as const satisfies (keyof PlannedSite)[];

/** The sites for export. Columns that are empty throughout are left out, but for the position. */
export function planTable({
  brief,
  sites,
  localFrame,
}: Pick<Plan, 'brief' | 'sites' | 'localFrame'>): OutputTable {
  const columns = COLUMNS.filter(
    (column) =>
      ['rank', 'id', 'lat', 'lon'].includes(column) ||
      sites.some((site) => (site[column] ?? null) !== null),
  );
  return {
    name: brief.retire === null ? 'Sites to add' : 'Sensors to retire',
    columns,
    localFrame,
    rowCount: sites.length,
    rows: sites.map((site) => columns.map((column) => site[column] ?? null)),
  };
}
