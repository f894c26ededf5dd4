import { z } from 'zod';
import { floatsSchema } from './raster.ts';

export const SUSPECT_KINDS = {
  stuck: 'Stuck',
  dead: 'Dead',
  spike: 'Spike',
  jump: 'Jump',
  drift: 'Drift',
  unit: 'Change of unit',
  clock: 'Shifted clock',
  different: 'Always different',
} as const;
export type SuspectKind = keyof typeof SUSPECT_KINDS;

/** Readings of one sensor that do not fit what the others expect. */
export const suspectSchema = z.object({
  id: z.string(),
  kind: z.enum(Object.keys(SUSPECT_KINDS) as [SuspectKind, ...SuspectKind[]]),
  /** Its first and last reading. */
  from: z.string(),
  to: z.string(),
  leftOut: z.boolean(),
  /** Whether it would be left out but for the user's choice. */
  restored: z.boolean(),
  readings: z.int(),
  /** What was seen, as "Stays at 95 while its neighbours move." */
  sentence: z.string(),
});
export type Suspect = z.infer<typeof suspectSchema>;

/** Keeps each of a sensor's suspects that reaches into a period. An end may be open. */
const restorationSchema = z.object({
  id: z.string().min(1),
  from: z.string().optional(),
  to: z.string().optional(),
});
export type Restoration = z.infer<typeof restorationSchema>;

/** The user's say in which readings estimates use. It is part of the data, and changes no reading. */
export const screeningSchema = z.strictObject({
  dropSensors: z.array(z.string()).optional(),
  keepSuspects: z.boolean().optional(),
  restore: z.array(restorationSchema).optional(),
});
export type Screening = z.infer<typeof screeningSchema>;

export const healthSchema = z.object({
  /** By sensor, and then by time. */
  suspects: z.array(suspectSchema),
  /** Of the sensors in use, and how many of those readings are left out. */
  readings: z.int(),
  leftOutReadings: z.int(),
  /** Sensors that have lately given no usable reading, and the time of their last. */
  silent: z.array(z.object({ id: z.string(), last: z.string().nullable() })),
  /** The ids at each site whose sensors vouch for each other. */
  twins: z.array(z.array(z.string())),
  screening: screeningSchema,
  summary: z.string(),
});
export type Health = z.infer<typeof healthSchema>;

/** A suspect's period and some time either side. A long one is thinned, and keeps its extremes. */
export const suspectChartSchema = z.object({
  timesMs: z.array(z.number()),
  readings: floatsSchema,
  /** What the other sensors lead one to expect. */
  expected: floatsSchema,
});
export type SuspectChart = z.infer<typeof suspectChartSchema>;
