import type { ImportSettings } from '../../../src-shared/domain/import-settings.ts';
import { duration } from '../../../src-shared/presentation/words.ts';
import type { Network, TimeAxis } from '../../network/network.ts';
import {
  latestReadings,
  rawReadings,
  type RawReadings,
  type ReadingWalk,
} from '../../network/raw-readings.ts';
import type { Findings } from '../findings.ts';
import type { NetworkInFiles } from '../import-network.ts';
import { combineInto } from '../readings/assemble.ts';
import { cutCells, refuseCutEnds } from './cut-steps.ts';

/** The steps and sensors of the two networks together. */
export interface JoinedLayout extends Pick<Network, 'sensors' | 'time'> {
  firstStepOf(part: TimeAxis): number;
}

interface Joining {
  readonly old: Network;
  readonly raw: RawReadings | undefined;
  /** Whether the stored steps collected several readings. */
  readonly wasResampled: boolean;
  readonly added: NetworkInFiles;
  readonly layout: JoinedLayout;
  readonly settings: ImportSettings;
  readonly findings: Findings;
}

/** Where each cell of a part lies in the whole. */
function cellMap(part: Network, layout: JoinedLayout): (cell: number) => number {
  const columns = new Map(layout.sensors.map(({ id }, column) => [id, column]));
  const own = part.sensors.map(({ id }) => columns.get(id) ?? 0);
  const [first, width] = [layout.firstStepOf(part.time), layout.sensors.length];
  return (cell) => (first + Math.floor(cell / own.length)) * width + own[cell % own.length];
}

/** As `cellMap`, and a stored reading follows its station where the new files date a move. */
function storedCellMap({ old, added, layout }: Joining): (cell: number) => number {
  const [cellOf, width] = [cellMap(old, layout), layout.sensors.length];
  if (added.relocated.size === 0) return cellOf;
  const columns = new Map(layout.sensors.map(({ id }, column) => [id, column]));
  return (from) => {
    const [cell, id] = [cellOf(from), added.relocated.get(from)];
    return id === undefined ? cell : cell - (cell % width) + (columns.get(id) ?? 0);
  };
}

/**
 * The time that each new reading stands for, or null where that is a whole step. A lone time shows
 * no cadence, so it is taken to have that of the stored readings.
 */
function spanOfNew({ raw, wasResampled, added, layout, settings }: Joining): number | null {
  const { spanMs, isResampled, instantsMs } = added.placement;
  if (spanMs !== null)
    return isResampled && spanMs < 1000 * layout.time.stepSeconds ? spanMs : null;
  if (!wasResampled) return null;
  const beginsStep =
    settings.stamps !== 'end' && instantsMs.includes(added.network.time.timesMs[0]);
  return raw?.spansMs.at(-1) ?? (beginsStep ? null : 0);
}

/** Of ascending values. Infinity where none is. */
function firstAbove(values: Float64Array, bound: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] > bound) high = middle;
    else low = middle + 1;
  }
  return values[low] ?? Infinity;
}

/** Tells whether new readings take the place of a stored one: they are of its time, or part of it. */
function overlapTest(
  arrivals: ReadonlyMap<number, Map<number, number>>,
  newSpanMs: number,
  { stamps }: ImportSettings,
): (cell: number, instantMs: number, spanMs: number) => boolean {
  const side = stamps === 'end' ? -0.5 : 0.5;
  const sorted = new Map(
    [...arrivals].map(([cell, byInstant]) => [cell, Float64Array.from(byInstant.keys()).sort()]),
  );
  return (cell, instantMs, spanMs) => {
    const instants = sorted.get(cell);
    if (!instants) return false;
    if (arrivals.get(cell)?.has(instantMs)) return true;
    if (spanMs * newSpanMs === 0) return false;
    // Clocks jitter, so it is the middle of the shorter that must lie within the longer.
    const reachMs = Math.max(spanMs, newSpanMs) / 2;
    const centredMs = instantMs + side * (spanMs - newSpanMs);
    return firstAbove(instants, centredMs - reachMs) < centredMs + reachMs;
  };
}

/** Puts in the new steps, but for those to spare, and gives how many stored values that changed. */
function replaceSteps(
  values: Float32Array,
  { added, layout }: Joining,
  isSpared: (cell: number) => boolean,
): number {
  const newCell = cellMap(added.network, layout);
  let replaced = 0;
  added.network.values.forEach((value, from) => {
    const cell = newCell(from);
    if (Number.isNaN(value) || isSpared(cell)) return;
    if (!Number.isNaN(values[cell]) && values[cell] !== value) replaced++;
    values[cell] = value;
  });
  return replaced;
}

/** For new readings that are parts of steps. Gives the raw readings of the two together. */
function collectAgain(
  values: Float32Array,
  walkOld: ReadingWalk,
  spanMs: number,
  joining: Joining,
): ReadingWalk {
  const { added, layout, settings, findings } = joining;
  const newCell = cellMap(added.network, layout);
  const walkNew: ReadingWalk = (visit) =>
    added.walk((cell, instantMs, value) => visit(newCell(cell), instantMs, value, spanMs));
  const hasRaw = new Uint8Array(values.length);
  walkOld((cell) => (hasRaw[cell] = 1));

  const { late, early } = cutCells(walkNew, layout, settings);
  const kept = new Set(
    [...late, ...early].filter((cell) => !hasRaw[cell] && !Number.isNaN(values[cell])),
  );
  if (joining.wasResampled) refuseCutEnds(kept, early, { ...layout, values }, settings);
  findings.count('keptSteps', kept.size);
  findings.count(
    'replaced',
    replaceSteps(values, joining, (cell) => hasRaw[cell] === 1 || kept.has(cell)),
  );

  /** For each cell that has raw readings, its new ones by their instants. */
  const arrivals = new Map<number, Map<number, number>>();
  walkNew((cell, instantMs, value) => {
    if (hasRaw[cell]) arrivals.set(cell, (arrivals.get(cell) ?? new Map()).set(instantMs, value));
  });
  const isOverlapped = overlapTest(arrivals, spanMs, settings);
  walkOld((cell, instantMs, value, oldSpanMs) => {
    if (!isOverlapped(cell, instantMs, oldSpanMs) || arrivals.get(cell)?.get(instantMs) === value)
      return;
    findings.count('replaced', 1);
    if (added.placement.spanMs === null && spanMs > 0)
      findings.warn(
        `The lone time in the new files was taken as a reading of ${duration(spanMs / 1000)}, as the dataset's were.`,
      );
  });

  const walkAll: ReadingWalk = (visit) => {
    walkOld((...reading) => isOverlapped(reading[0], reading[1], reading[3]) || visit(...reading));
    walkNew((...reading) => kept.has(reading[0]) || visit(...reading));
  };
  for (const cell of arrivals.keys()) values[cell] = NaN;
  combineInto(
    values,
    (visit) => walkAll((...reading) => arrivals.has(reading[0]) && visit(...reading)),
    settings.combine,
  );
  return walkAll;
}

/** For new readings that are whole steps. Gives the raw readings of the steps that they leave. */
function replaceWhole(values: Float32Array, walkOld: ReadingWalk, joining: Joining): ReadingWalk {
  const { added, layout, findings } = joining;
  findings.count(
    'replaced',
    replaceSteps(values, joining, () => false),
  );
  const [isNew, newCell] = [new Uint8Array(values.length), cellMap(added.network, layout)];
  added.walk((cell) => (isNew[newCell(cell)] = 1));
  return (visit) => walkOld((...reading) => isNew[reading[0]] || visit(...reading));
}

/**
 * The stored and the new readings as one matrix. A step whose raw readings are known is collected
 * again, as if the files had been imported together.
 */
export function joinedReadings(joining: Joining): { values: Float32Array; raw: RawReadings } {
  const { old, raw = rawReadings(0), layout } = joining;
  const [steps, width] = [layout.time.timesMs.length, layout.sensors.length];
  const oldCell = storedCellMap(joining);
  const values = new Float32Array(steps * width).fill(NaN);
  old.values.forEach((value, cell) => Number.isNaN(value) || (values[oldCell(cell)] = value));
  const walkOld: ReadingWalk = (visit) =>
    raw.cells.forEach((cell, at) =>
      visit(oldCell(cell), raw.instantsMs[at], raw.values[at], raw.spansMs[at]),
    );

  const spanMs = spanOfNew(joining);
  const walk =
    spanMs === null
      ? replaceWhole(values, walkOld, joining)
      : collectAgain(values, walkOld, spanMs, joining);
  return { values, raw: latestReadings(walk, steps, width) };
}
