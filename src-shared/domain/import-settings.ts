import { z } from 'zod';

/** A column a sensor; a row a reading; a file a sensor; hours as columns; a row a sensor; a row a site. */
export const LAYOUTS = ['wide', 'long', 'single', 'hours', 'transposed', 'survey'] as const;
const layoutSchema = z.enum(LAYOUTS);
export type LayoutName = z.infer<typeof layoutSchema>;

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
const dateOrderSchema = z.enum(DATE_ORDERS);
export type DateOrder = z.infer<typeof dateOrderSchema>;

export const BELOW_LIMIT_RULES = ['half', 'zero', 'limit', 'missing'] as const;

const text = z.string().min(1);
/** A column's heading, or its number counted from 1. */
const column = text;

/** Which files to read and what they mean. Whatever is left out is detected. */
export const importSettingsSchema = z.object({
  readings: z.array(text).min(1),
  stations: text.optional(),
  edges: text.optional(),
  roads: text.optional(),

  variable: text.optional(),
  unit: z.string().optional(),
  /** Marks and numbers that mean "no reading", besides the usual ones. */
  missing: z.array(z.string()).optional(),
  /** Numbers such as -999 that are readings here, although they usually mark a gap. */
  notMissing: z.array(text).optional(),
  /** Quality flags whose readings are dropped, in place of the usual ones. */
  dropFlags: z.array(z.string()).optional(),
  /** The range that readings can take. */
  min: z.number().optional(),
  max: z.number().optional(),
  /** What a reading such as `<0.5` counts as. */
  belowLimit: z.enum(BELOW_LIMIT_RULES).optional(),
  /** Drops and counts the cells and rows that cannot be read, instead of stopping at the first. */
  skipFaults: z.boolean().optional(),

  encoding: text.optional(),
  /** One character, `tab`, or `space` for aligned columns. */
  delimiter: text.optional(),
  decimal: z.enum(['.', ',']).optional(),
  /** A workbook's sheet, or the key of a table or array in an HDF5 or npz file. */
  sheet: text.optional(),
  /** The line of the readings' headings; 0 where there are none. */
  headerLine: z.int().min(0).optional(),

  layout: layoutSchema.optional(),
  timeColumns: z.array(column).optional(),
  /** Several columns that make up an id are joined by `+`. */
  idColumn: column.optional(),
  variableColumn: column.optional(),
  valueColumn: column.optional(),
  flagColumn: column.optional(),
  ignoreColumns: z.array(column).optional(),

  timezone: text.optional(),
  dateOrder: dateOrderSchema.optional(),
  /** Stamps that end their interval are moved back to its beginning. */
  stamps: z.enum(['begin', 'end']).optional(),
  /** Such as `5min`, `1h`, `1d` or `1mo`. */
  step: text.optional(),
  /** The first time of a series that has no times, or the date of a survey. */
  start: text.optional(),
  /** Readings before and after these times are left out. */
  since: text.optional(),
  until: text.optional(),
  /** How readings that fall in one step are combined. */
  combine: z.enum(['mean', 'sum']).optional(),

  /** An EPSG code, WKT, a PROJ string, or `local` for plain metres. */
  crs: text.optional(),
  stationIdColumn: column.optional(),
  /** Latitudes or northings. */
  latColumn: column.optional(),
  /** Longitudes or eastings. */
  lonColumn: column.optional(),
  swapCoordinates: z.boolean().optional(),
  capacity: column.optional(),

  edgeKind: z.enum(['distance', 'weight']).optional(),
  graphThreshold: z.number().min(0).max(1).optional(),

  /** The layer of a GeoPackage, or the file of an archive, that holds the roads. */
  roadLayer: text.optional(),
  /** The classes of road to keep. Without any, all but paths and service roads. */
  roadClasses: z.array(text).optional(),
  /** The stations' column of directions of travel. */
  directionColumn: column.optional(),
  /** The ids of sensors that belong on the carriageway opposite the one that they snap to. */
  otherCarriageway: z.array(text).optional(),
});
export type ImportSettings = z.infer<typeof importSettingsSchema>;
export type SettingName = keyof ImportSettings;
