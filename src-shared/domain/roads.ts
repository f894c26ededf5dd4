import { z } from 'zod';
import { positionSchema } from './geography.ts';
import { floatsSchema } from './raster.ts';

export const roadSummarySchema = z.object({
  lines: z.int(),
  oneWayLines: z.int(),
  stretches: z.int(),
  /** A two-way street counts once. */
  lengthKm: z.number(),
  /** The parts that no road joins to one another. */
  pieces: z.int(),
  piecesWithSensors: z.int(),
  /** The share of the length that lies in the other pieces. */
  unjoinedShare: z.number(),
});
export type RoadSummary = z.infer<typeof roadSummarySchema>;

/** Where a sensor counts as standing. */
export const snapSchema = z.object({
  position: positionSchema,
  /** From the position that it was given. */
  metres: z.number(),
  isFar: z.boolean(),
  /** The direction of travel, in degrees from north. Null on both directions of a street. */
  bearing: z.number().nullable(),
  /** The id of its line, and "High Street, northbound". */
  line: z.string(),
  street: z.string(),
  /** Whether the user put it on the other carriageway, and whether there is one. */
  isMoved: z.boolean(),
  canMove: z.boolean(),
});
export type Snap = z.infer<typeof snapSchema>;

/** The stretches of a road network as paths, each in one direction of travel. */
export const roadDrawingSchema = z.object({
  origin: positionSchema,
  /** corner × [east, north], in degrees from the origin. */
  corners: floatsSchema,
  /** Each path's first corner, and last the count of all. */
  starts: floatsSchema,
  /** Each path's stretch. */
  stretches: floatsSchema,
  /** Where each path is drawn beside its line: 1 to the right, −1 to the left, 0 on it. */
  sides: floatsSchema,
  /** For each stretch. Its middle is [east, north], as the corners are. */
  ids: z.array(z.string()),
  names: z.array(z.string()),
  middles: floatsSchema,
});
export type RoadDrawing = z.infer<typeof roadDrawingSchema>;
