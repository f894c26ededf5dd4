import { stepCount, type Network } from '../../network/network.ts';
import type { ImportContext } from '../context.ts';

/** Warns where what was read as a series has the look of a survey. */
export function warnOfMissedSurvey(network: Network, { settings, findings }: ImportContext): void {
  const { sensors, values, roads } = network;
  if (stepCount(network) === 1) return;
  if (
    settings.start !== undefined &&
    !settings.stations &&
    !roads &&
    !sensors.some(({ position }) => position)
  )
    findings.warn(
      'Each row was taken as a step. If each is a site with one reading, give --layout survey.',
    );
  const isSeen = new Set<number>();
  const isRepeated = values.some(
    (value, cell) => !Number.isNaN(value) && isSeen.size === isSeen.add(cell % sensors.length).size,
  );
  if (sensors.length > 2 && !isRepeated)
    findings.warn(
      'No sensor has more than one reading, and their times differ. To take them as one survey, give --layout survey and its date in --start.',
    );
}
