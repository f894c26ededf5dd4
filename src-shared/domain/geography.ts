import { z } from 'zod';

/** WGS 84 degrees. */
export const positionSchema = z.object({
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
});
export type Position = z.infer<typeof positionSchema>;

/** The coordinates of a GeoJSON MultiPolygon: polygon × ring × corner × [lon, lat]. */
export const areaSchema = z.array(
  z.array(z.array(z.tuple([z.number(), z.number()])).min(3)).min(1),
);
export type Area = z.infer<typeof areaSchema>;

/** A point of a dataset's road lines. */
const roadSpotSchema = z.object({
  line: z.int().min(0),
  /** From the line's first corner. */
  km: z.number().min(0),
  /** The direction of travel: with the line, against it, or 0 for both. */
  way: z.literal([1, -1, 0]),
  /** Set where the user chose the other carriageway. */
  isMoved: z.literal(true).optional(),
});
export type RoadSpot = z.infer<typeof roadSpotSchema>;

/** A sensor, a target or a candidate. On a road graph its id alone can place it. */
export const siteSchema = z.object({
  id: z.string(),
  position: positionSchema.nullable(),
  name: z.string().optional(),
  /** Readings here are modelled as shares of this. */
  capacity: z.number().positive().optional(),
  /** The other columns of the table that listed it. */
  attributes: z.record(z.string(), z.union([z.number(), z.string()])).optional(),
  /** Where it has been snapped to. That of a site in a request is found anew. */
  road: roadSpotSchema.optional(),
});
export type Site = z.infer<typeof siteSchema>;

/** One that has an area gets the mean over it. */
export const targetSchema = siteSchema.extend({ area: areaSchema.min(1).optional() });
export type Target = z.infer<typeof targetSchema>;
