import { createHash } from 'node:crypto';
import { z } from 'zod';
import { siteSchema } from '../../src-shared/domain/geography.ts';
import { screeningSchema } from '../../src-shared/domain/health.ts';
import { localFrameSchema } from '../../src-shared/domain/local-frame.ts';
import type { Network } from '../network/network.ts';

const edgesSchema = z.object({
  kind: z.enum(['distance', 'weight']),
  edges: z.array(z.object({ from: z.string(), to: z.string(), value: z.number() })),
});

const linesSchema = z.object({
  kind: z.literal('lines'),
  lines: z.array(
    z.object({
      id: z.string(),
      corners: z.array(z.number()),
      isOneWay: z.boolean(),
      name: z.string().optional(),
      roadClass: z.string().optional(),
      lanes: z.number().optional(),
    }),
  ),
  byDirection: z.boolean(),
  directionColumn: z.string().optional(),
});

/** A network without its two large arrays. */
export const layoutSchema = z.object({
  sensors: z.array(siteSchema),
  places: z.array(siteSchema),
  stepSeconds: z.number(),
  timezone: z.string(),
  roads: z.discriminatedUnion('kind', [edgesSchema, linesSchema]).nullable(),
  kernel: z.object({ threshold: z.number(), widthKm: z.number(), roadWidth: z.number() }),
  limits: z.object({ min: z.number().nullable(), max: z.number().nullable() }),
  variable: z.string(),
  unit: z.string(),
  localFrame: localFrameSchema.optional(),
  screening: screeningSchema.optional(),
});

/** An inferred zone stays out, so that files have the checksum that format 1 gave them. */
export function layoutText({ time, ...network }: Network): string {
  const timezone = time.isZoneInferred ? 'UTC' : time.timezone;
  return JSON.stringify(layoutSchema.parse({ ...network, ...time, timezone }));
}

/** Little-endian, as on every processor that Node supports on a desktop. */
export function bytesOf(array: Float32Array | Float64Array | Uint32Array): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export function checksumOfParts(
  layout: string,
  timesMs: Float64Array,
  values: Float32Array,
): string {
  const hash = createHash('sha256').update(layout).update(bytesOf(timesMs));
  return hash.update(bytesOf(values)).digest('hex');
}

/** Identifies a network's content, and shows up damage that SQLite itself cannot see. */
export function checksumOf(network: Network): string {
  return checksumOfParts(layoutText(network), network.time.timesMs, network.values);
}
