import { z } from 'zod';
import { siteSchema } from './geography.ts';

/** Why a result no longer fits. */
export const misfitSchema = z.enum(['earlier data', 'other data', 'other settings']);
export type Misfit = z.infer<typeof misfitSchema>;

export const learnedSensorsSchema = z
  .array(siteSchema.pick({ id: true, position: true }))
  .readonly();
export type LearnedSensors = z.infer<typeof learnedSensorsSchema>;

/** The data that something was computed from. */
export const dataOriginSchema = z.object({
  /** Null for files that the project does not hold, and for a dataset that has left it. */
  datasetId: z.int().nullable(),
  dataChecksum: z.string(),
});
export type DataOrigin = z.infer<typeof dataOriginSchema>;

/** What a result was made from, or what it would be made from now. */
export interface Provenance extends DataOrigin {
  /** Left out where they are not known, or do not matter. */
  readonly sensors?: LearnedSensors;
  readonly settings?: unknown;
}

/** Some 10 m and 1 km: one spot under another id, and one id whose position was corrected. */
const [SAME_SPOT_DEGREES, SAME_SITE_DEGREES] = [0.0001, 0.01];

/** Those of the sensors that are among the learned ones, by id or by position. */
export function sensorsAmong(sensors: LearnedSensors, learned: LearnedSensors): LearnedSensors {
  type Sensor = LearnedSensors[number];
  const spotOf = ({ position }: Sensor): string | null =>
    position &&
    [position.lat, position.lon].map((part) => Math.round(part / SAME_SPOT_DEGREES)).join();
  const spots = new Set(learned.flatMap((sensor) => spotOf(sensor) ?? []));
  const positions = new Map(learned.map(({ id, position }) => [id, position]));
  return sensors.filter((sensor) => {
    const [here, there] = [sensor.position, positions.get(sensor.id)];
    if (spots.has(spotOf(sensor) ?? '')) return true;
    if (!here || !there) return there !== undefined;
    return Math.hypot(here.lat - there.lat, here.lon - there.lon) < SAME_SITE_DEGREES;
  });
}

/** Null while a result is what computing it now would give. Lists, warnings and reports all ask here. */
export function misfitOf(made: Provenance, now: Provenance): Misfit | null {
  if (made.dataChecksum === now.dataChecksum) {
    const areAlike = JSON.stringify(made.settings) === JSON.stringify(now.settings);
    return areAlike ? null : 'other settings';
  }
  const isSameDataset = made.datasetId !== null && made.datasetId === now.datasetId;
  const sharesSensors =
    !made.sensors || !now.sensors || sensorsAmong(now.sensors, made.sensors).length > 0;
  return isSameDataset && sharesSensors ? 'earlier data' : 'other data';
}

const MADE: Record<Misfit, string> = {
  'earlier data': 'was made before the data last changed',
  'other data': 'was made from other data',
  'other settings': 'was made with other settings',
};

/** 'The plan "North" was made before the data last changed.' */
export const misfitText = (subject: string, misfit: Misfit): string =>
  `${subject} ${MADE[misfit]}.`;

/** What a model's misfit means for its estimates. */
export const modelMisfitText = (name: string, misfit: Misfit): string =>
  `${misfitText(`The model "${name}"`, misfit)} The errors that it quotes are for those data, and its intervals may not hold here.`;
