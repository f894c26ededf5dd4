import type { Feature, Geometry } from 'geojson';
import { z } from 'zod';
import { InputError, messageOf } from '../../../src-shared/domain/errors.ts';
import { validated } from '../../../src-shared/api/validation.ts';
import type { SourceFile } from '../files/source-file.ts';
import { documentText, featureTable, recordTable } from './features.ts';
import { ForeignFile } from './foreign.ts';
import { cellOf, scanOf, type ReadFormat, type Table } from './table.ts';

const point = z.array(
  z.union([
    z.number(),
    z
      .string()
      .regex(/^-?[\d.]+$/)
      .transform(Number),
    z.null().transform(() => NaN),
  ]),
);
const line = z.array(point);
const geometrySchema: z.ZodType<Geometry> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('Point'), coordinates: point }),
  z.object({ type: z.literal('MultiPoint'), coordinates: line }),
  z.object({ type: z.literal('LineString'), coordinates: line }),
  z.object({ type: z.literal('MultiLineString'), coordinates: z.array(line) }),
  z.object({ type: z.literal('Polygon'), coordinates: z.array(line).min(1) }),
  z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(z.array(line).min(1)) }),
  z.object({
    type: z.literal('GeometryCollection'),
    geometries: z.array(z.lazy(() => geometrySchema)),
  }),
]);
const featureSchema = z.object({
  type: z.literal('Feature').default('Feature'),
  id: z
    .union([z.string(), z.number()])
    .nullish()
    .transform((id) => id ?? undefined),
  properties: z.record(z.string(), z.unknown()).nullable().catch(null),
  geometry: geometrySchema.nullable().default(null),
});
const declaredSystem = z.object({ crs: z.object({ properties: z.object({ name: z.string() }) }) });

type Json = Record<string, unknown>;
const isRecord = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** One document, or one on each line. */
function parse(text: string, file: string): unknown {
  try {
    const lines = text.trim().split(/\r?\n/);
    const isStream = lines.length > 1 && lines.slice(0, 2).every((each) => /^\{.*\}$/.test(each));
    return isStream ? lines.filter(Boolean).map((each) => JSON.parse(each)) : JSON.parse(text);
  } catch (error) {
    const line = Number(/line (\d+)/.exec(messageOf(error))?.[1]) || undefined;
    throw new InputError('This is not valid JSON.', 'Correct it, or export it again.', {
      file,
      line,
    });
  }
}

function featuresIn(content: unknown): unknown[] | undefined {
  if (Array.isArray(content)) return content[0]?.type === 'Feature' ? content : undefined;
  if (!isRecord(content)) return undefined;
  if (Array.isArray(content.features)) return content.features;
  if (content.type === 'Feature') return [content];
  return (content.coordinates ?? content.geometries) ? [{ geometry: content }] : undefined;
}

/** A list of records or rows, or a record of columns: the document itself, or the first that it wraps. */
function tableIn(content: unknown, file: SourceFile, depth = 0): Table | undefined {
  const ofRows = (count: number, rowAt: (at: number) => unknown[]): Table => ({
    file: file.name,
    bytes: file.bytes,
    isRagged: true,
    scan: scanOf(count, (at) => rowAt(at).map(cellOf)),
  });
  if (Array.isArray(content) && content.length > 0) {
    if (content.every(isRecord)) return recordTable(file, content);
    return content.every(Array.isArray) ? ofRows(content.length, (at) => content[at]) : undefined;
  }
  if (!isRecord(content) || depth > 3) return undefined;
  const values = Object.values(content);
  const columns = values
    .filter(Array.isArray)
    .filter((list) => list.every((value) => value === null || typeof value !== 'object'));
  if (columns.length > 1 && columns.length === values.length) {
    return ofRows(columns[0].length + 1, (at) =>
      at === 0 ? Object.keys(content) : columns.map((column) => column[at - 1]),
    );
  }
  const largestFirst = values.toSorted(
    (a, b) => (Array.isArray(b) ? b.length : 0) - (Array.isArray(a) ? a.length : 0),
  );
  return largestFirst.map((value) => tableIn(value, file, depth + 1)).find(Boolean);
}

/** GeoJSON, and the tables that web services give as JSON. */
export const read: ReadFormat = async ({ file }, context) => {
  const content = parse(await documentText(file, context), file.name);
  const listed = featuresIn(content);
  if (listed) {
    const features: Feature<Geometry | null>[] = validated(z.array(featureSchema), listed, {
      at: { file: file.name },
    });
    return [
      featureTable(file, features, declaredSystem.safeParse(content).data?.crs.properties.name),
    ];
  }
  const table = tableIn(content, file);
  if (table) return [table];
  throw new ForeignFile(
    'This JSON holds neither GeoJSON nor a list of records.',
    'Export it as CSV.',
    { file: file.name },
  );
};
