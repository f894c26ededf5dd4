import { kindOf } from '../cells/kinds.ts';
import { isMissingMark } from '../cells/missing.ts';
import { isNumeral, parseDecimal } from '../cells/numbers.ts';
import { idRank, isValue, namesQuantity } from '../cells/vocabulary.ts';
import { namesEnds } from '../places/edge-list.ts';
import { positionColumnsIn } from '../places/position-columns.ts';
import { namesPosition } from '../places/site-table.ts';
import { shareOf } from '../tally.ts';
import { filledCells, type InputColumn, type Structure } from './structure.ts';

/** `untimed` is a table of numbers without times, which may be readings. */
export type TableKind = 'readings' | 'stations' | 'edges' | 'untimed' | 'notes';

const isHeadedByTime = ({ heading, kind }: InputColumn): boolean =>
  kind === 'number' && (kindOf(heading) === 'time' || /^(19|20)\d\d$/.test(heading));
const isUnique = ({ cells }: InputColumn): boolean => new Set(cells).size === cells.length;

/** A list of stations may have dates too, but it does not come back to a position. */
function kindWithPositions({ rows, columns }: Structure, hasTimes: boolean): TableKind {
  const place = positionColumnsIn(columns, {})?.columns ?? [];
  const positions = new Set(rows.map((_, row) => place.map(({ cells }) => cells[row]).join()));
  const isMeasured = columns.some(
    ({ heading, kind }) => kind === 'number' && (isValue(heading) || namesQuantity(heading)),
  );

  const hasIds = columns.some(({ heading, kind }) => kind === 'text' || idRank(heading) > 0);
  const isSeries = hasTimes && (isMeasured || !hasIds || positions.size <= rows.length / 2);
  return isSeries ? 'readings' : 'stations';
}

function kindWithoutHeadings({ columns, rows }: Structure): TableKind {
  const areIds = (column: InputColumn): boolean =>
    column.kind === 'text' || column.cells.every((cell) => /^\d{3,}$/.test(cell));
  const areDegrees = (column: InputColumn): boolean =>
    filledCells(column).every(
      (cell) => /[.,]\d\d/.test(cell) && Math.abs(parseDecimal(cell)) <= 180,
    );
  const [first, second, third] = columns;
  if (columns.length === 3 && areIds(first)) {
    if (areIds(second)) return 'edges';
    if (isUnique(first) && areDegrees(second) && areDegrees(third)) return 'stations';
  }
  const diagonal = new Set(rows.map(({ cells }, at) => parseDecimal(cells[at] ?? '')));
  const isMatrix = rows.length > 2 && diagonal.size === 1 && (diagonal.has(0) || diagonal.has(1));
  return isMatrix ? 'edges' : 'untimed';
}

export function hasValues({ columns }: Structure): boolean {
  const place = positionColumnsIn(columns, {})?.columns;
  const isOther = (column: InputColumn): boolean =>
    column.kind === 'number' && idRank(column.heading) === 0 && !place?.includes(column);
  return place !== undefined && columns.some(isOther);
}

export function tableKindOf(structure: Structure, times: readonly string[]): TableKind {
  const { header, rows, columns } = structure;
  const hasNumbers = columns.some(({ kind }) => kind === 'number' || kind === 'empty');
  const hasTimes = hasNumbers && times.filter(Boolean).length > rows.length / 2;
  if (columns.filter(isHeadedByTime).length > Math.max(1, 0.4 * columns.length)) return 'readings';
  if (header && namesPosition(header)) return kindWithPositions(structure, hasTimes);
  if (hasTimes) return 'readings';
  if ([...structure.notes, ...rows.slice(0, 300)].some(namesPosition)) return 'stations';
  if (header && namesEnds(header) && columns.length <= 6) return 'edges';

  const cells = rows
    .slice(0, 30)
    .flatMap((row) => row.cells.slice(-1 - Math.floor(columns.length / 3)));
  const isNumeric =
    rows.length > 1 &&
    shareOf(cells, (cell) => cell === '' || isNumeral(cell) || isMissingMark(cell)) >= 0.9;
  if (!header && rows.length > 0)
    return isNumeric || columns.length === 3 ? kindWithoutHeadings(structure) : 'notes';
  return isNumeric ? 'untimed' : 'notes';
}
