import { InputError } from '../../../src-shared/domain/errors.ts';
import type { ImportSettings } from '../../../src-shared/domain/import-settings.ts';
import { isoTime } from '../../../src-shared/presentation/words.ts';
import { stepCount, type Network, type TimeAxis } from '../../network/network.ts';
import {
  latestReadings,
  rawReadings,
  type RawReadings,
  type ReadingWalk,
} from '../../network/raw-readings.ts';
import type { Findings } from '../findings.ts';
import type { NetworkInFiles } from '../import-network.ts';
import { combineInto } from '../readings/assemble.ts';

/** The steps and sensors of the two networks together. */
export interface JoinedLayout extends Pick<Network, 'sensors' | 'time'> {
  firstStepOf(part: TimeAxis): number;
}

interface Joining {
  readonly old: Network;
  readonly raw: RawReadings | undefined;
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

/** The cells at which a sensor's new readings begin after the step does, or end before it does. */
function cutCells(
  walk: ReadingWalk,
  { added: { placement }, layout: { sensors, time }, settings }: Joining,
): { late: Set<number>; early: Set<number> } {
  const width = sensors.length;
  const cut = { late: new Set<number>(), early: new Set<number>() };
  const spans = sensors.map(() => ({ first: -1, firstMs: Infinity, last: -1, lastMs: -Infinity }));
  const partMs = placement.partMs ?? 0;
  walk((cell, instantMs) => {
    const span = spans[cell % width];
    const startMs = settings.stamps === 'end' ? instantMs - partMs : instantMs;
    if (startMs < span.firstMs) [span.first, span.firstMs] = [cell, startMs];
    if (startMs > span.lastMs) [span.last, span.lastMs] = [cell, startMs];
  });
  const startOf = (step: number): number =>
    time.timesMs[step] ?? time.timesMs[step - 1] + 1000 * time.stepSeconds;
  const slackMs = Math.min(partMs, 1000 * time.stepSeconds) / 2;
  for (const { first, firstMs, last, lastMs } of spans.filter(({ first }) => first >= 0)) {
    if (firstMs > startOf(Math.floor(first / width)) + slackMs) cut.late.add(first);
    if (lastMs + partMs < startOf(Math.floor(last / width) + 1) - slackMs) cut.early.add(last);
  }
  return cut;
}

/**
 * Without the readings behind it, a stored step cannot take more. Amid the series it is whole, and
 * stays. At either end it may itself be cut, and then neither value is right.
 */
function keptCells(
  stored: Float32Array,
  hasRaw: Uint8Array,
  walk: ReadingWalk,
  joining: Joining,
): Set<number> {
  const { sensors, time } = joining.layout;
  const { late, early } = cutCells(walk, joining);
  const isEmpty = (cell: number): boolean => Number.isNaN(stored[cell] ?? NaN);
  const kept = new Set<number>();
  for (const cell of new Set([...late, ...early])) {
    if (isEmpty(cell) || hasRaw[cell]) continue;
    const [isFirst, isLast] = [cell - sensors.length, cell + sensors.length].map(isEmpty);
    // A later export of the step under way holds all that the earlier one did.
    if (isLast && !late.has(cell)) continue;
    if ((isLast && late.has(cell)) || (isFirst && early.has(cell))) {
      throw new InputError(
        `These readings cover only part of the step at ${isoTime(time.timesMs[Math.floor(cell / sensors.length)])}, and the dataset holds that step as one value, to which they cannot be added.`,
        'Give all the readings of that step, or leave it out with --since or --until.',
        { file: joining.settings.readings[0] },
      );
    }
    kept.add(cell);
  }
  return kept;
}

/**
 * The stored and the new readings as one matrix. A step whose raw readings are known is collected
 * again, as if the files had been imported together. Any other is replaced.
 */
export function joinedReadings(joining: Joining): { values: Float32Array; raw: RawReadings } {
  const { old, raw = rawReadings(0), added, layout, settings, findings } = joining;
  const [steps, width] = [layout.time.timesMs.length, layout.sensors.length];
  const [oldCell, newCell] = [cellMap(old, layout), cellMap(added.network, layout)];
  const values = new Float32Array(steps * width).fill(NaN);
  old.values.forEach((value, cell) => (values[oldCell(cell)] = value));

  const walkNew: ReadingWalk = (visit) =>
    added.walk((cell, instantMs, value) => visit(newCell(cell), instantMs, value));
  const walkOld: ReadingWalk = (visit) =>
    raw.cells.forEach((cell, at) => visit(oldCell(cell), raw.instantsMs[at], raw.values[at]));

  const hasRaw = new Uint8Array(values.length);
  walkOld((cell) => (hasRaw[cell] = 1));
  const isOfParts = added.placement.partMs !== null;
  const kept = isOfParts ? keptCells(values, hasRaw, walkNew, joining) : new Set<number>();

  let replaced = 0;
  /** For each cell that is collected again, its new readings by their instants. */
  const arrivals = new Map<number, Map<number, number>>();
  added.network.values.forEach((value, from) => {
    const cell = newCell(from);
    if (Number.isNaN(value) || kept.has(cell)) return;
    if (isOfParts && hasRaw[cell]) return void arrivals.set(cell, new Map());
    if (!Number.isNaN(values[cell]) && values[cell] !== value) replaced++;
    values[cell] = value;
    hasRaw[cell] = 0;
  });
  walkNew((cell, instantMs, value) => arrivals.get(cell)?.set(instantMs, value));
  walkOld((cell, instantMs, value) => {
    if ((arrivals.get(cell)?.get(instantMs) ?? value) !== value) replaced++;
  });
  findings.count('replaced', replaced);
  findings.count('keptSteps', kept.size);

  const walkAll: ReadingWalk = (visit) => {
    walkOld((cell, instantMs, value) => {
      if (hasRaw[cell] && !arrivals.get(cell)?.has(instantMs)) visit(cell, instantMs, value);
    });
    // A lone reading at midnight may be its day's total, or the first of its hours.
    if (!isOfParts && !(added.placement.isResampled && stepCount(added.network) === 1)) return;
    walkNew((cell, instantMs, value) => kept.has(cell) || visit(cell, instantMs, value));
  };
  for (const cell of arrivals.keys()) values[cell] = NaN;
  combineInto(
    values,
    (visit) =>
      walkAll((cell, instantMs, value) => arrivals.has(cell) && visit(cell, instantMs, value)),
    settings.combine,
  );
  return { values, raw: latestReadings(walkAll, steps, width) };
}
