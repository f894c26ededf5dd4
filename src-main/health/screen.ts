import type { Restoration } from '../../src-shared/domain/health.ts';
import { spanBetween } from '../../src-shared/domain/period.ts';
import type { Network } from '../network/network.ts';
import { oncePer } from '../system/once-per.ts';
import { checkNetwork } from './check.ts';
import type { Finding } from './findings.ts';

/** A finding, and what the user's screening makes of it. */
export interface Verdict extends Finding {
  readonly leftOut: boolean;
}

/** Tells whether a restoration reaches a finding. */
export function reachTest(
  { sensors, time }: Network,
  { id, from, to }: Restoration,
): (finding: Finding) => boolean {
  const { firstMs, lastMs } = spanBetween(time.timezone, from, to);
  return ({ sensor, start, end }) =>
    sensors[sensor].id === id && firstMs <= time.timesMs[end - 1] && lastMs >= time.timesMs[start];
}

/** A network is checked once. The first caller may know a quicker way to its findings. */
export const findingsIn = oncePer(
  (network: Network, find: (network: Network) => Finding[] = checkNetwork) => find(network),
);

export function verdictsOn(network: Network): Verdict[] {
  const { keepSuspects = false, restore = [] } = network.screening ?? {};
  const tests = restore.map((restoration) => reachTest(network, restoration));
  return findingsIn(network).map((finding) => ({
    ...finding,
    leftOut: !finding.excuse && !keepSuspects && !tests.some((reaches) => reaches(finding)),
  }));
}

/** The network with gaps for the readings that are left out. Its own readings stay as they are. */
export const screened = oncePer((network: Network): Network => {
  if (network.screening?.keepSuspects) return network;
  const leftOut = verdictsOn(network).filter((verdict) => verdict.leftOut);
  if (leftOut.length === 0) return network;
  const [values, width] = [network.values.slice(), network.sensors.length];
  for (const { sensor, start, end } of leftOut)
    for (let step = start; step < end; step++) values[step * width + sensor] = NaN;
  return { ...network, values };
});
