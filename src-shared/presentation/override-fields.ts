import { z } from 'zod';
import { overridesSchema, type Overrides } from '../domain/training.ts';

const propertySchema = z.object({
  title: z.string(),
  description: z.string(),
  type: z.enum(['integer', 'number', 'string']),
  enum: z.array(z.string()).optional(),
  minimum: z.number().default(0),
  maximum: z.number().optional(),
});

/** Read from the schema, so that a new setting reaches the window and the command line by itself. */
export const OVERRIDE_FIELDS = overridesSchema.keyof().options.map((name) => {
  const property = propertySchema.parse(z.toJSONSchema(overridesSchema.shape[name]));
  return { ...property, name, choices: property.enum };
});
export type OverrideField = (typeof OVERRIDE_FIELDS)[number];

/** Null goes back to the preset's value. Keys keep the schema's order, so equal settings match. */
export function withOverride(
  overrides: Overrides,
  name: keyof Overrides,
  value: number | string | null,
): Overrides {
  const all = { ...overrides, [name]: value };
  const entries = OVERRIDE_FIELDS.map((field) => [field.name, all[field.name] ?? null]);
  return Object.fromEntries(entries.filter(([, each]) => each !== null));
}
