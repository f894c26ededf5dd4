import { writeFile } from 'node:fs/promises';

const CHARACTERS_PER_WRITE = 1 << 18;

function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < CHARACTERS_PER_WRITE) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

/** Writes UTF-8 as it is produced, never holding more than one batch. */
export function writeText(file: string, pieces: Iterable<string>): Promise<void> {
  return writeFile(file, batched(pieces));
}
