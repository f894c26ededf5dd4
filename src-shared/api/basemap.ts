import { z } from 'zod';
import { floatsSchema } from '../domain/raster.ts';
import { SHAPE_ROLES } from '../presentation/basemap-style.ts';
import { call, nothing } from './define.ts';

/** Pairs of coordinates, one after another. */
const pairsSchema = floatsSchema;

/** A vector tile of any schema, cut down to what a quiet basemap shows. x and y run from 0 to 1. */
const drawingSchema = z.object({
  /** In the order of drawing. */
  shapes: z.array(
    z.object({ role: z.enum(SHAPE_ROLES), filled: z.boolean(), rings: z.array(pairsSchema) }),
  ),
  labels: z.array(z.object({ text: z.string(), x: z.number(), y: z.number() })),
});
export type TileDrawing = z.infer<typeof drawingSchema>;

/** A drawing, the `data:` address of an image, or null where there is no tile. */
const tileSchema = z.union([drawingSchema, z.string(), z.null()]);
export type Tile = z.infer<typeof tileSchema>;

/** Rows count from the north. */
const tileAddressSchema = z.object({
  z: z.int().min(0).max(24),
  x: z.int().min(0),
  y: z.int().min(0),
});
export type TileAddress = z.infer<typeof tileAddressSchema>;

/** A GeoJSON file's lines, outlines and points, as longitudes and latitudes. */
export const outlineLayerSchema = z.object({
  name: z.string(),
  lines: z.array(pairsSchema),
  points: pairsSchema,
});
export type OutlineLayer = z.infer<typeof outlineLayerSchema>;

const basemapSchema = z.object({
  archive: z
    .object({ file: z.string(), minZoom: z.int(), maxZoom: z.int(), attribution: z.string() })
    .nullable(),
  /** Why the project's tile file cannot be shown, as when it has been moved. */
  fault: z.string().nullable(),
  layers: z.array(outlineLayerSchema),
});
export type Basemap = z.infer<typeof basemapSchema>;

export const basemapApi = {
  'basemap.get': call(nothing, basemapSchema),
  /** A PMTiles or MBTiles file, or null for none. */
  'basemap.setArchive': call(z.object({ file: z.string().nullable() }), basemapSchema),
  'basemap.addLayer': call(z.object({ file: z.string() }), basemapSchema),
  'basemap.removeLayer': call(z.object({ name: z.string() }), basemapSchema),
  'basemap.tile': call(tileAddressSchema, tileSchema),
  /** The server is never stored in a project, so that opening one cannot send a request. */
  'basemap.onlineTile': call(tileAddressSchema.extend({ template: z.string() }), tileSchema),
};
