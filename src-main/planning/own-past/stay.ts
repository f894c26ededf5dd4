/** How long a sensor must stand at a site for its past to serve once it has moved on. */

import type { Stay } from '../../../src-shared/domain/plans.ts';
import { spreadOver } from '../../network/sample.ts';
import { indices, mean } from '../../numerics/statistics.ts';
import type { PastScore, PastTrial } from './trial.ts';

/** Longest first. */
export const STAY_NAMES = new Map([
  [730, 'two years'],
  [365, 'a year'],
  [91, 'three months'],
  [30, 'a month'],
  [14, 'two weeks'],
  [7, 'a week'],
  [1, 'a day'],
]);
const [FEWEST_STEPS, MOST_TRIED] = [24, 12];
/** A stay must take so much off the error, reach so much of the whole past's gain, and help so many. */
const LEAST = { gain: 0.15, ofWhole: 0.8, helped: 0.75 };
/** With fewer, a network has too few sites to speak for a new one. */
const FEWEST_FOR_NEW_SITES = 6;
/** No more than one sensor in so many is away at a time, so that the network stays much as it is. */
const ONE_AWAY_IN = 10;

/** The shortest that is enough, as every longer one is too. Null where none is. */
export function enoughStay(
  { network }: PastTrial,
  scores: readonly (PastScore | null)[],
): Stay | null {
  const tried = spreadOver(
    scores.filter((score) => score !== null),
    MOST_TRIED,
  );
  const withoutPastError = mean(tried.map(({ withoutPast }) => withoutPast));
  const wholeGain = withoutPastError - mean(tried.map((score) => score.withPast(Infinity)));
  if (!(wholeGain > LEAST.gain * withoutPastError)) return null;
  let enough: Stay | null = null;
  for (const days of STAY_NAMES.keys()) {
    const steps = Math.round((days * 86_400) / network.time.stepSeconds);
    const lasted = tried.filter(({ span }) => span >= steps).length;
    if (steps < FEWEST_STEPS || lasted < LEAST.helped * tried.length) continue;
    const errors = tried.map((score) => score.withPast(steps));
    const helped = errors.filter((error, at) => error < tried[at].withoutPast).length;
    const needed = Math.max(LEAST.gain * withoutPastError, LEAST.ofWhole * wholeGain);
    if (withoutPastError - mean(errors) < needed || helped < LEAST.helped * tried.length) break;
    enough = { days, sensors: tried.length, ownPastError: mean(errors), withoutPastError };
  }
  return enough;
}

/** For a site that has no sensor yet, from some of today's as if each had been moved on. */
export function stayAtNewSites(trial: PastTrial, working: readonly number[]): Stay | null {
  if (working.length < FEWEST_FOR_NEW_SITES) return null;
  const tried = spreadOver(working, MOST_TRIED);
  const turns = Math.ceil(tried.length / Math.max(1, Math.floor(working.length / ONE_AWAY_IN)));
  const scores = indices(turns).flatMap((turn) => {
    const away = tried.filter((_, at) => at % turns === turn);
    return trial.scores(
      working.filter((sensor) => !away.includes(sensor)),
      away,
    );
  });
  return enoughStay(trial, scores);
}
