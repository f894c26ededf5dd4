/** Times in this folder are what the data's own clock showed, as the dates of a station table are. */
import type { Position, Site } from '../../../src-shared/domain/geography.ts';
import { greatCircleKm } from '../../network/sphere.ts';
import type { ImportContext } from '../context.ts';

/** A time that a station spent at one site. `toMs` is the first moment after it. */
export interface StationStay {
  /** Null while it was under way, or where its position is left blank. */
  readonly site: Site | null;
  readonly fromMs: number;
  readonly toMs: number;
}

/** What some files say of where a station stood. */
export interface StationHistory {
  /** In order, and without overlaps. */
  readonly stays: readonly StationStay[];
  /** The station table that lists them. Without one they come from positions in the readings. */
  readonly file?: string;
}

export interface SitedStay extends StationStay {
  readonly site: Site;
}

/** Nearer positions differ only by rounding. Plain metres are used where a few of them matter. */
export const sameSiteKm = ({ localFrame }: ImportContext): number => (localFrame ? 0.001 : 0.1);

export const kmBetween = (a: Position | null, b: Position | null): number =>
  a && b ? greatCircleKm(a, b) : 0;

export const areApart = (a: Site, b: Site, context: ImportContext): boolean =>
  kmBetween(a.position, b.position) > sameSiteKm(context);

/** The last of some periods in order that has begun by then, or −1. */
export function lastBegun(periods: readonly { fromMs: number }[], wallMs: number): number {
  let [low, high] = [0, periods.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (periods[middle].fromMs > wallMs) high = middle;
    else low = middle + 1;
  }
  return low - 1;
}
