/** How the window and the report speak of sensors' health. */

import type { Suspect } from '../domain/health.ts';
import { counted, listed, percent } from './words.ts';

export const SILENT_LABEL = 'Silent sensor';

/** What the other sensors are called in a legend. */
export const liveLabel = (hasSilent: boolean): string => (hasSilent ? 'Live sensor' : 'Sensor');

/** "48 sensors", or "45 live and 3 silent sensors". */
export function networkText(sensors: number, silent: number): string {
  if (silent === 0) return counted(sensors, 'sensor');
  return `${(sensors - silent).toLocaleString('en-US')} live and ${counted(silent, 'silent sensor')}`;
}

const LEAST_SHOWN_SHARE = 0.001;

/** "1.2%", or "under 0.1%". */
export function shareText(some: number, all: number): string {
  const share = some / all;
  return share < LEAST_SHOWN_SHARE ? `under ${percent(LEAST_SHOWN_SHARE, 1)}` : percent(share, 1);
}

export function treatmentOf({ leftOut, restored }: Suspect): 'Left out' | 'Restored' | 'Kept' {
  if (leftOut) return 'Left out';
  return restored ? 'Restored' : 'Kept';
}

/**
 * Faults come before sensors that are only named, and the longest first. Restoring a finding does
 * not move it.
 */
export function largestFirst(suspects: readonly Suspect[]): Suspect[] {
  const isFault = ({ leftOut, restored }: Suspect): number => Number(leftOut || restored);
  return suspects.toSorted((a, b) => isFault(b) - isFault(a) || b.readings - a.readings);
}

/** Says where a hidden sensor had an observed twin. Each split holds the ids that were hidden at once. */
export function partedTwinWarnings(
  twins: readonly (readonly string[])[],
  splits: readonly (readonly string[])[],
): string[] {
  const flattered = new Set(
    splits.flatMap((ids) => {
      const hidden = new Set(ids);
      const parted = twins.filter((site) => site.some((id) => !hidden.has(id)));
      return parted.flat().filter((id) => hidden.has(id));
    }),
  );
  if (flattered.size === 0) return [];
  return [
    `Twins flatter these errors and coverages: ${counted(flattered.size, 'hidden sensor')} (${listed([...flattered], 4)}) had an observed one at the same site. Errors at new places will be larger. Cross-validation with folds hides twins together.`,
  ];
}

export const SUSPECT_CHART_LABELS = {
  readings: 'Its readings',
  expected: 'What the others expect',
  period: 'Period',
};
