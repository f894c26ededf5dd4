import { mostCommon, shareOf } from '../tally.ts';
import { parseClock, parseStamp, withoutIntervalEnd } from '../times/stamp.ts';
import { isMissingMark } from './missing.ts';
import { isNumeral } from './numbers.ts';

export type CellKind = 'empty' | 'number' | 'time' | 'clock' | 'text';

export function kindOf(cell: string): CellKind {
  if (cell === '') return 'empty';
  if (isNumeral(cell) || (/^[<>]/.test(cell) && isNumeral(cell.slice(1).trim()))) return 'number';
  if (isMissingMark(cell)) return 'empty';
  if (!/\d/.test(cell)) return 'text';
  const start = withoutIntervalEnd(cell);
  if (parseStamp(start)) return 'time';
  return /^\d\d?[:h]\d\d|^\d\d? ?[ap]m$/i.test(cell) && parseClock(start) ? 'clock' : 'text';
}

const TELLING_CELLS = 60;

/** A column's kind, by cells from all along it. Times outvote the titles above a short table. */
export function usualKind(cells: readonly string[]): CellKind {
  const filled = cells.filter((cell) => cell !== '' && !isMissingMark(cell));
  const stride = Math.ceil(filled.length / TELLING_CELLS);
  const kinds = filled.filter((_, at) => at % stride === 0).map(kindOf);
  if (shareOf(kinds, (kind) => kind === 'time') > 0.2) return 'time';
  if (shareOf(kinds, (kind) => kind === 'number') >= 0.5) return 'number';
  return mostCommon(kinds) ?? 'empty';
}
