import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { unreadable } from '../faults.ts';
import { checkCount, checkUnpackedSize, LIMITS } from '../limits.ts';
import { streamedFile, wholeOf, type SourceFile } from './source-file.ts';

/** The files of an archive by their paths in it. Nothing is ever unpacked to disk. */
export type Archive = ReadonlyMap<string, SourceFile>;

/** Opens the file anew for each range, so that no archive has to be closed. */
class RangeReader extends yauzl.RandomAccessReader {
  readonly #source: string | Buffer;

  constructor(source: string | Buffer) {
    super();
    this.#source = source;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return typeof this.#source === 'string'
      ? createReadStream(this.#source, { start, end: end - 1 })
      : Readable.from([this.#source.subarray(start, end)], { objectMode: false });
  }
}

async function openZip(file: SourceFile): Promise<yauzl.ZipFile> {
  const source = file.path ?? (await wholeOf(file, LIMITS.wholeBytes));
  const bytes = typeof source === 'string' ? file.bytes : source.length;
  return yauzl.fromRandomAccessReaderPromise(new RangeReader(source), bytes, { autoClose: false });
}

const isFile = ({ fileName }: yauzl.Entry): boolean => !fileName.endsWith('/');

/** yauzl leaves the checksum to its caller. */
async function* checked(chunks: Readable, entry: yauzl.Entry): AsyncIterable<Uint8Array> {
  let checksum = 0;
  for await (const chunk of chunks) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw new Error('its checksum is wrong');
}

export async function openArchive(file: SourceFile): Promise<Archive> {
  try {
    const zip = await openZip(file);
    checkCount('files', zip.entryCount, { file: file.name });
    const entries = (await Array.fromAsync(zip.eachEntry())).filter(isFile);
    if (entries.some((entry) => entry.isEncrypted())) {
      throw new InputError('The archive has a password.', 'Unpack it first.', { file: file.name });
    }
    // yauzl stops an entry that outgrows its declared size, so the declared sizes can be trusted.
    const unpacked = entries.reduce((total, entry) => total + entry.uncompressedSize, 0);
    checkUnpackedSize(file.name, file.bytes, unpacked);
    return new Map(
      entries.map((entry) => [
        entry.fileName,
        streamedFile(`${file.name}/${entry.fileName}`, entry.uncompressedSize, async () =>
          checked(await zip.openReadStreamPromise(entry), entry),
        ),
      ]),
    );
  } catch (error) {
    throw unreadable(error, file.name, 'zip archive');
  }
}
