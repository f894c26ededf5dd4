import { z } from 'zod';
import { listed } from '../presentation/words.ts';

export const MOST_COVARIATES = 20;

/** Something known of a place that helps to estimate its readings, as the user chose it. */
const covariateSchema = z.object({
  /** A column of the stations, or any name for a raster. */
  name: z.string().trim().min(1).max(200),
  /** Set where its numbers are codes. A column of words is categories without it. */
  category: z.literal(true).optional(),
  /** A GeoTIFF that gives it wherever no column does. The service fills in all but the file. */
  raster: z
    .object({
      file: z.string().min(1),
      checksum: z.string().optional(),
      /** Whether any sensor takes its value from it, so that a fit depends on it. */
      isAtSensors: z.boolean().optional(),
    })
    .optional(),
  /** The value at a cell or target that has none of its own: a map "as at a roadside site". */
  assumed: z.union([z.number(), z.string().min(1)]).optional(),
});
export type Covariate = z.infer<typeof covariateSchema>;

export const covariatesSchema = z.array(covariateSchema).max(MOST_COVARIATES);

const byName = (covariates: readonly Covariate[]): Covariate[] =>
  covariates.toSorted((a, b) => (a.name < b.name ? -1 : 1));

/** Equal for choices that give the same fit, wherever their files lie. */
export function fitIdentity(covariates: readonly Covariate[] = []): unknown[] {
  return byName(covariates).map(({ name, category, raster }) => [
    name,
    category ?? false,
    raster?.isAtSensors ? raster.checksum : null,
  ]);
}

/** Equal for choices that also give the same maps and plans. */
export function mapIdentity(covariates: readonly Covariate[] = []): unknown[] {
  return byName(covariates).map(({ name, category, raster, assumed }) => [
    name,
    category ?? false,
    raster?.checksum ?? null,
    assumed ?? null,
  ]);
}

/** "elevation and site_type". */
export function covariateNames(covariates: readonly { name: string }[] = []): string {
  return listed(
    covariates.map(({ name }) => name),
    MOST_COVARIATES,
  );
}

/** 'as at a site whose site_type is "Roadside"', or nothing. */
export function assumptionText(covariates: readonly Covariate[] = []): string {
  const parts = covariates.flatMap(({ name, raster, assumed }) =>
    assumed === undefined
      ? []
      : `${name} is ${JSON.stringify(assumed)}${raster ? ' wherever its raster has no value' : ''}`,
  );
  return parts.length > 0 ? `as at a site whose ${listed(parts, MOST_COVARIATES)}` : '';
}

/** A column of the stations that could serve as a covariate. */
export const covariateColumnSchema = z.object({
  name: z.string(),
  /** How many sensors have a value. */
  known: z.int(),
  /** The least and the greatest. Null for a column of words. */
  range: z.tuple([z.number(), z.number()]).nullable(),
  /** Its values, the commonest first. Null where there are too many to be categories. */
  levels: z.array(z.string()).nullable(),
});
export type CovariateColumn = z.infer<typeof covariateColumnSchema>;

/** What trying the columns found. Errors are mean absolute, with sensors hidden in turn. */
export const covariateTrialsSchema = z.object({
  unit: z.string(),
  /** Without any covariate. */
  error: z.number(),
  /** Each column alone, the most helpful first, or beside the other suggested ones if only that shows it. */
  trials: z.array(
    z.object({
      name: z.string(),
      error: z.number(),
      /** The share by which the error falls. */
      share: z.number(),
      /** Whether that is more than luck. */
      helps: z.boolean(),
      /** "6.1 °C colder for each 1,000 m; error down 52%". */
      sentence: z.string(),
    }),
  ),
  /** Those that are worth choosing together, and the error with them. */
  suggested: z.array(z.string()),
  suggestedError: z.number(),
  summary: z.string(),
});
export type CovariateTrials = z.infer<typeof covariateTrialsSchema>;
