import type { CrossValidation } from '../../geostatistics/cross-validation.ts';
import type { Threshold } from '../../geostatistics/gain.ts';

/** The more that a step up costs in time and in simplicity, the clearer its gain must be. */
const THRESHOLDS = {
  // A direction is fitted on the sensors that judge it, so chance alone gains it a little.
  direction: { share: 0.03, standardErrors: 1.5 },
  transform: { share: 0.002, standardErrors: 1 },
  correction: { share: 0.001, standardErrors: 1 },
  kits: { share: 0.005, standardErrors: 1.5 },
} satisfies Record<string, Threshold>;

/**
 * Few sensors give a poor standard error too. Below enough of them a gain must clear more, by so
 * many for each sensor fewer. A correction can learn the sites by heart, so it is doubted most.
 */
const ENOUGH_SENSORS = 20;
const EXTRA_ERRORS = { direction: 0.25, transform: 0.25, correction: 0.4, kits: 0.25 };

export function thresholdFor(
  step: keyof typeof THRESHOLDS,
  { network, steps }: CrossValidation,
): Threshold {
  const { share, standardErrors } = THRESHOLDS[step];
  const short = Math.max(0, ENOUGH_SENSORS - network.sensors.length);
  // One value at each of a few sites can show nothing.
  if (steps.length === 1 && short > 0) return { share: Infinity, standardErrors };
  return { share, standardErrors: standardErrors + EXTRA_ERRORS[step] * short };
}
