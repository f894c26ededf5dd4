import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { unreadable } from '../faults.ts';
import { checkUnpackedSize, sizeInWords } from '../limits.ts';

/** Told how much of a file has been read, from 0 to 1. */
export type OnShare = (share: number) => void;

/** A file on disk or inside an archive. It can be read any number of times. */
export interface SourceFile {
  /** As messages name it: `exports.zip/march.csv`. */
  readonly name: string;
  /** Its size, packed if it is gzipped. */
  readonly bytes: number;
  /** Set where it lies on disk just as it is read. */
  readonly path?: string;
  chunks(onShare?: OnShare): AsyncIterable<Uint8Array>;
}

export const CHUNK_BYTES = 2 ** 18;

export function streamedFile(
  name: string,
  bytes: number,
  open: () => Promise<AsyncIterable<Uint8Array>>,
): SourceFile {
  return {
    name,
    bytes,
    async *chunks(onShare) {
      let read = 0;
      try {
        for await (const chunk of await open()) {
          onShare?.((read += chunk.length) / bytes);
          yield chunk;
        }
      } catch (error) {
        throw unreadable(error, name, 'file');
      }
    },
  };
}

export function diskFile(path: string, bytes: number): SourceFile {
  const open = async (): Promise<Readable> =>
    createReadStream(path, { highWaterMark: CHUNK_BYTES });
  return { ...streamedFile(path, bytes, open), path };
}

export function gunzipped(file: SourceFile): SourceFile {
  return {
    name: file.name,
    bytes: file.bytes,
    async *chunks(onShare) {
      const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
      // A fault in the pipeline also ends the loop below, which reports it.
      pipeline(Readable.from(file.chunks(), { highWaterMark: 1 }), gunzip, () => undefined);
      let unpacked = 0;
      try {
        for await (const chunk of gunzip) {
          checkUnpackedSize(file.name, file.bytes, (unpacked += chunk.length));
          onShare?.(gunzip.bytesWritten / file.bytes);
          yield chunk;
        }
      } catch (error) {
        throw unreadable(error, file.name, 'gzip file');
      }
    },
  };
}

/** At least the first `bytes` of a file, if it has as many. */
export async function headOf(file: SourceFile, bytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let read = 0;
  for await (const chunk of file.chunks()) {
    chunks.push(chunk);
    if ((read += chunk.length) >= bytes) break;
  }
  return Buffer.concat(chunks);
}

export async function wholeOf(file: SourceFile, mostBytes: number): Promise<Buffer> {
  const whole = file.bytes > mostBytes ? null : await headOf(file, mostBytes + 1);
  if (whole && whole.length <= mostBytes) return whole;
  throw new InputError(
    `The file is larger than ${sizeInWords(mostBytes)}, the limit for its format.`,
    'Split it, or save it as CSV or Parquet.',
    { file: file.name },
  );
}

/** A file's name without its folders and extensions. */
export function stemOf(name: string): string {
  return name.replace(/^.*[\\/]/, '').replace(/(\.[a-z][a-z\d]{0,6})?(\.gz)?$/i, '');
}
