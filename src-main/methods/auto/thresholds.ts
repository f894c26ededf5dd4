import type { CrossValidation } from '../../geostatistics/cross-validation.ts';
import type { Threshold } from '../../geostatistics/gain.ts';
import { clamp } from '../../network/limits.ts';

/** The more that a step up costs in time and in simplicity, the clearer its gain must be. */
const THRESHOLDS = {
  // A direction is fitted on the sensors that judge it, so chance alone gains it a little.
  direction: { share: 0.03, standardErrors: 1.5 },
  transform: { share: 0.002, standardErrors: 1 },
  correction: { share: 0.001, standardErrors: 1 },
  kits: { share: 0.005, standardErrors: 1.5 },
} satisfies Record<string, Threshold>;

/** Few sensors give a poor standard error too, so a gain must clear up to so many more of them. */
const [MOST_EXTRA_ERRORS, FEW_SENSORS, ENOUGH_SENSORS] = [2, 14, 20];

export function thresholdFor(
  step: keyof typeof THRESHOLDS,
  { network, steps }: CrossValidation,
): Threshold {
  const { share, standardErrors } = THRESHOLDS[step];
  const fewness = (ENOUGH_SENSORS - network.sensors.length) / (ENOUGH_SENSORS - FEW_SENSORS);
  // One value at each of a few sites can show nothing.
  if (steps.length === 1 && fewness > 0) return { share: Infinity, standardErrors };
  return {
    share,
    standardErrors: standardErrors + MOST_EXTRA_ERRORS * clamp(fewness, { min: 0, max: 1 }),
  };
}
