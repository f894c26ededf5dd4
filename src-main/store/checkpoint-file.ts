import { readFile, writeFile } from 'node:fs/promises';
import { z } from 'zod';
import { checkpointSchema } from '../../src-shared/domain/checkpoints.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { validated } from '../../src-shared/api/validation.ts';
import { fromWire, toWire } from '../../src-shared/api/wire.ts';
import { learnedSensorsSchema } from '../../src-shared/domain/provenance.ts';
import { explainFileFault } from '../system/file-faults.ts';
import { writeWhole } from '../system/write-file.ts';
import { checkpointBodySchema, fingerprintOf } from './store.ts';

const KIND = 'KITS Planner checkpoint';
const FORMAT = 1;

const contentSchema = z.object({
  name: z.string(),
  dataChecksum: z.string(),
  /** The fingerprint of its training. */
  recipe: z.string(),
  createdAt: z.string(),
  version: z.string(),
  summary: checkpointSchema,
  body: checkpointBodySchema,
  /** Those that it learned from, where they are known. */
  sensors: learnedSensorsSchema.optional(),
});
export type CheckpointFile = z.infer<typeof contentSchema>;

const envelopeSchema = z.object({
  kind: z.literal(KIND),
  format: z.int(),
  checksum: z.string(),
  content: z.unknown(),
});

export function writeCheckpointFile(file: string, checkpoint: CheckpointFile): Promise<void> {
  const content = contentSchema.parse(checkpoint);
  const text = toWire({
    kind: KIND,
    format: FORMAT,
    checksum: fingerprintOf(toWire(content)),
    content,
  });
  return writeWhole(file, (partial) => writeFile(partial, text));
}

function envelopeOf(text: string): z.infer<typeof envelopeSchema> | undefined {
  try {
    return envelopeSchema.parse(fromWire(text.trim()));
  } catch {
    return undefined;
  }
}

export async function readCheckpointFile(file: string): Promise<CheckpointFile> {
  const text = await readFile(file, 'utf8').catch((error: unknown) => {
    throw explainFileFault(error, file);
  });
  const envelope = envelopeOf(text);
  if (envelope && envelope.format > FORMAT) {
    throw new InputError('This checkpoint is from a newer version.', 'Update KITS Planner.', {
      file,
    });
  }
  if (!envelope || envelope.checksum !== fingerprintOf(toWire(envelope.content ?? null))) {
    throw new InputError(
      'This file is damaged, or is not a KITS Planner checkpoint.',
      'Export the checkpoint again.',
      { file },
    );
  }
  return validated(contentSchema, envelope.content, { at: { file } });
}
