import { SUSPECT_KINDS, type Suspect } from '../../src-shared/domain/health.ts';
import { shareText, treatmentOf } from '../../src-shared/presentation/health-words.ts';
import { counted, duration, listed, plainNumber } from '../../src-shared/presentation/words.ts';
import type { Network } from '../network/network.ts';
import { sum } from '../numerics/statistics.ts';
import type { Excuse } from './excuses.ts';
import type { Finding } from './findings.ts';

const NAMED_SENSORS = 5;

const EXCUSES: Record<Excuse, string> = {
  'from the start': ', and has done so from the start',
  repair: ', but nearer to its neighbours than before, as after a repair',
  'local event': ', but within their range, as in a local event',
  habit: ', but does so at this time of most days or weeks',
  shared: ', and so does one close neighbour, but no other',
  'near enough': ', but is not far off',
};

const rounded = (value: number): string => plainNumber(Number(value.toPrecision(3)));

export function sentenceOf({ unit, time, sensors }: Network, finding: Finding): string {
  const { kind, size, sensor, excuse } = finding;
  const amount = (value: number): string =>
    `${rounded(value * (sensors[sensor].capacity ?? 1))}${unit && ` ${unit}`}`;
  const off = `${amount(Math.abs(size))} ${size > 0 ? 'above' : 'below'}`;
  const seen = {
    stuck: () => `Stays at ${amount(size)} while its neighbours move`,
    dead: () => `Stays near ${amount(size)} while its neighbours move`,
    spike: () => `Briefly reads ${off} what the others expect`,
    jump: () => `Reads ${off} what the others expect`,
    drift: () => `Drifts until it reads ${off} what the others expect`,
    unit: () => `Reads ${rounded(size)} times what the others expect`,
    clock: () =>
      `Runs ${duration(Math.abs(size) * time.stepSeconds)} ${size > 0 ? 'behind' : 'ahead of'} its neighbours`,
    different: () => `Has always read about ${off} its neighbours`,
  }[kind]();
  if (kind === 'different') return `${seen}, and may be a true ${size > 0 ? 'hot' : 'cold'} spot.`;
  return `${seen}${excuse ? EXCUSES[excuse] : ''}.`;
}

/** "S5 (stuck) and S9 (drift, spike)": those with the most readings first. */
export function sensorsWithKinds(
  suspects: readonly Pick<Suspect, 'id' | 'kind' | 'readings'>[],
): string {
  const bySensor = Map.groupBy(
    suspects.toSorted((a, b) => b.readings - a.readings),
    ({ id }) => id,
  );
  const named = Array.from(bySensor, ([id, own]) => {
    const kinds = new Set(own.map(({ kind }) => SUSPECT_KINDS[kind].toLowerCase()));
    return `${id} (${[...kinds].join(', ')})`;
  });
  return listed(named, NAMED_SENSORS);
}

/** What is left out, what the user has restored and what is only named. `readings` counts them all. */
export function suspectSentences(suspects: readonly Suspect[], readings: number): string[] {
  const {
    'Left out': leftOut,
    Restored: restored,
    Kept: named,
  } = Object.groupBy(suspects, treatmentOf);
  const countOf = (some: readonly Suspect[]): number => sum(some.map((each) => each.readings));
  const subject = (some: readonly Suspect[]): string =>
    counted(countOf(some), 'suspect reading is', 'suspect readings are');
  return [
    leftOut &&
      `${subject(leftOut)} left out, ${shareText(countOf(leftOut), readings)} of all: ${sensorsWithKinds(leftOut)}.`,
    restored && `${subject(restored)} used, as asked: ${sensorsWithKinds(restored)}.`,
    named &&
      `Suspect but kept, since they may be true: ${sensorsWithKinds(named)}. Drop a sensor to estimate without it.`,
  ].flatMap((sentence) => sentence ?? []);
}
