import { z } from 'zod';
import { overridesSchema, type Overrides } from '../../../src-shared/domain/training.ts';

export type OverrideValue = number | string | boolean;

export interface OverrideField {
  readonly name: keyof Overrides;
  readonly label: string;
  readonly help: string;
  /** Null for a number. */
  readonly choices: readonly OverrideValue[] | null;
  readonly isWhole: boolean;
  readonly min?: number;
  readonly max?: number;
}

const propertySchema = z.object({
  title: z.string(),
  description: z.string(),
  type: z.string(),
  enum: z.array(z.string()).optional(),
  minimum: z.number().default(0),
  maximum: z.number().optional(),
});

/** Read from the schema, so that a new setting reaches the window by itself. */
export const OVERRIDE_FIELDS: readonly OverrideField[] = overridesSchema
  .keyof()
  .options.map((name) => {
    const property = propertySchema.parse(z.toJSONSchema(overridesSchema.shape[name]));
    return {
      name,
      label: property.title,
      help: property.description,
      choices: property.type === 'boolean' ? [true, false] : (property.enum ?? null),
      isWhole: property.type === 'integer',
      min: property.minimum,
      max: property.maximum,
    };
  });

/** Null goes back to the preset's value. Keys keep the schema's order, so equal settings match. */
export function withOverride(
  overrides: Overrides,
  name: keyof Overrides,
  value: OverrideValue | null,
): Overrides {
  const all = { ...overrides, [name]: value };
  const entries = OVERRIDE_FIELDS.map((field) => [field.name, all[field.name] ?? null]);
  return Object.fromEntries(entries.filter(([, each]) => each !== null));
}
