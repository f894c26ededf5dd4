import { edgesBesideLines } from '../roads/with-road-lines.ts';
/** Files and settings that cannot join a stored dataset. */
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { ImportSettings } from '../../../src-shared/domain/import-settings.ts';
import { isUndated } from '../../../src-shared/domain/period.ts';
import { duration, isoTime } from '../../../src-shared/presentation/words.ts';
import type { Network } from '../../network/network.ts';
import { keyOf } from '../cells/headings.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';
import { idsOfSites, quotedIds } from '../ids.ts';
import { parseStep } from '../times/step.ts';
import { isFarApart } from '../times/strays.ts';

/** Either the dataset or the new files: what has no date has no place in a series. */
export function refuseUndated(
  part: Network,
  { readings }: ImportSettings,
  isStored: boolean,
): void {
  if (!isUndated(part.time)) return;
  if (!isStored) {
    throw new SettingNeeded('This is a survey without a date.', 'Date it with --start.', {
      setting: 'start',
      at: { file: readings[0] },
    });
  }
  throw new InputError(
    'The dataset is a survey without a date, so no readings can be added to it.',
    'Put all the sites in one table and import that, or import the survey again with a date in --start.',
  );
}

/** `combine` is how the stored steps collected their readings, if they did. */
export function refuseOtherSteps(
  old: Network,
  combine: string | undefined,
  given: ImportSettings,
): void {
  if (combine !== undefined && (given.combine ?? combine) !== combine) {
    throw new SettingNeeded(
      `Each of the dataset's steps is a ${combine}, so those that are added must be too.`,
      'Leave out --combine, or import all the files again.',
      { setting: 'combine' },
    );
  }
  if (given.step !== undefined && parseStep(given.step).ms !== 1000 * old.time.stepSeconds) {
    throw new SettingNeeded(
      `Added readings take the dataset's step, which is ${duration(old.time.stepSeconds)}.`,
      'Leave out --step, or import all the files again.',
      { setting: 'step' },
    );
  }
}

export function refuseMisfit(old: Network, added: Network, settings: ImportSettings): void {
  const at = { file: settings.readings[0] };
  if (old.variable && added.variable && keyOf(old.variable) !== keyOf(added.variable)) {
    throw new InputError(
      `These readings are of ${quoted(added.variable)}, and the dataset's of ${quoted(old.variable)}.`,
      "Import them as a dataset of their own or, if the two are one variable, give it the dataset's name in the file.",
      at,
    );
  }
  if (added.roads && old.roads?.kind === 'lines') throw edgesBesideLines(settings.edges ?? at.file);
  if (old.roads && added.roads && old.roads.kind !== added.roads.kind) {
    throw new SettingNeeded(
      `These edges have ${added.roads.kind}s, and the dataset's ${old.roads.kind}s.`,
      'Convert them or, if they are of one kind, name it with --edge-kind.',
      { setting: 'edgeKind', at: { file: settings.edges ?? at.file } },
    );
  }
  const ids = new Set([...old.sensors, ...old.places].map(({ id }) => id));
  if (!added.sensors.some(({ id, position }) => ids.has(id) || position)) {
    const names = quotedList(idsOfSites(added.sensors), 3);
    throw new InputError(
      `The dataset has none of these sensors (${names}).`,
      'Check that the file belongs to it, or give their positions with --stations.',
      at,
    );
  }
  if (old.unit && added.unit && old.unit !== added.unit) {
    throw new SettingNeeded(
      `These readings are in ${quoted(added.unit)}, and the dataset's in ${quoted(old.unit)}.`,
      'Convert them or, if the two are one unit, name it with --unit.',
      { setting: 'unit', at },
    );
  }
}

export function refuseFarPeriod(old: Network, added: Network, settings: ImportSettings): void {
  const ends = ({ time: { timesMs } }: Network): number[] => [
    timesMs[0],
    timesMs[timesMs.length - 1],
  ];
  const [[oldFirst, oldLast], [first, last]] = [ends(old), ends(added)];
  const gapMs = Math.max(first - oldLast, oldFirst - last);
  const isConfirmed = (settings.since ?? settings.until) !== undefined;
  if (
    isConfirmed ||
    !isFarApart(gapMs, 4 * (oldLast - oldFirst + last - first), 1000 * old.time.stepSeconds)
  )
    return;
  throw new SettingNeeded(
    `These readings begin on ${isoTime(first)}, far from the dataset's ${isoTime(oldFirst)} to ${isoTime(oldLast)}. Is their year mistyped?`,
    `Correct it, or confirm it with --since ${isoTime(first).slice(0, 10)}.`,
    { setting: 'since', at: { file: settings.readings[0] } },
  );
}

export function refuseUnsized(sensors: readonly Site[], settings: ImportSettings): void {
  const unsized = sensors.filter(({ capacity, position }) => position && !capacity);
  if (unsized.length === 0 || !sensors.some(({ capacity }) => capacity)) return;
  throw new InputError(
    `The dataset's sensors have capacities, and ${quotedIds(unsized)} would not.`,
    'Give a table that has them with --stations.',
    { file: settings.readings[0] },
  );
}
