import { isAscii } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import type { ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { OnShare, SourceFile } from '../files/source-file.ts';
import { shareOf } from '../tally.ts';

export interface TextEncoding {
  decode(bytes: Buffer): string;
  /** A decoder for one pass over the file, which keeps a character split between two chunks. */
  decoder(): (chunk: Buffer) => string;
}

const MARKS = {
  efbbbf: 'utf-8',
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};
const WESTERN = 'windows-1252';

function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  const marked = Object.entries(MARKS).find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const pairs = head.subarray(0, 400);
  const zerosAt = (parity: number): number =>
    pairs.filter((byte, at) => byte === 0 && at % 2 === parity).length / pairs.length;
  if (zerosAt(1) > 0.3 && zerosAt(0) < 0.05) return 'utf-16le';
  return zerosAt(0) > 0.3 && zerosAt(1) < 0.05 ? 'utf-16be' : undefined;
}

/** A stray byte, or a character cut off at the chunk's end, does not make it another encoding. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const special = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  return shareOf(special, (character) => character === '\ufffd') <= 0.25;
}

/** Byte patterns that settle it from a few words, where statistics need pages. */
const PATTERNS = {
  'windows-1251': /^[\xa8\xc0-\xdf]?[\xb8\xe0-\xff]+$/,
  shift_jis: /^[A-Za-z]*(?:[\x81-\x9f\xe0-\xea][\x40-\xfc])*[\x81-\x9f][\x40-\xfc]/,
};

/**
 * A table holds too few words for statistics to tell Latin code pages apart. Accents that stand
 * among plain letters are taken as Western; whole words of high bytes are left to chardet.
 */
function legacyEncoding(bytes: Buffer): string {
  const words = bytes.toString('latin1').match(/[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*/g) ?? [];
  const distinct = [...new Set(words)];
  const foreign = distinct.filter((word) => /[\x80-\xff]{3}|^([\x80-\xff].){2,}$/.test(word));
  if (foreign.join('').length < distinct.join('').length / 3) return WESTERN;
  const plain = Object.entries(PATTERNS).find(
    ([, pattern]) => shareOf(foreign, (word) => pattern.test(word)) > 0.7,
  );
  if (plain) return plain[0];
  const guesses = chardet.analyse(Buffer.from(`${distinct.join(' ')} `.repeat(8), 'latin1'));
  const fits = ({ name }: { name: string }): boolean =>
    iconv.encodingExists(name) &&
    !/^(utf|ascii|iso-8859-[129]$|windows-125[024])/i.test(name) &&
    !iconv.decode(bytes, name).slice(0, -1).includes('\ufffd');
  return [...guesses, { name: 'gb18030' }].find(fits)?.name.toLowerCase() ?? WESTERN;
}

/** Plain ASCII fits every encoding, so the choice waits for the first chunk that is not. */
export function encodingOf(file: SourceFile, head: Buffer, context: ImportContext): TextEncoding {
  const { settings, findings } = context;
  const marked = markedEncoding(head);
  if (settings.encoding !== undefined && !iconv.encodingExists(settings.encoding)) {
    throw new SettingNeeded(
      `${quoted(String(settings.encoding))} is not a known encoding.`,
      'Give --encoding a name such as utf-8, utf-16, windows-1252 or gb18030.',
      { setting: 'encoding' },
    );
  }
  if (marked) findings.detect('encoding', marked, `The text is ${marked.toUpperCase()}.`);
  let chosen = marked ?? settings.encoding;
  const choose = (bytes: Buffer): string => {
    if (isMostlyUtf8(bytes)) return 'utf-8';
    const guess = legacyEncoding(bytes);
    findings.warn(
      `${file.name} is not Unicode and was read as ${guess}. If names look wrong, set --encoding.`,
    );
    findings.detect('encoding', guess, `The text is taken as ${guess}.`);
    return guess;
  };
  const decoder = (): ((chunk: Buffer) => string) => {
    let stream: ReturnType<typeof iconv.getDecoder> | undefined;
    return (chunk) => {
      if (!chosen && isAscii(chunk)) return chunk.toString('latin1');
      stream ??= iconv.getDecoder((chosen ??= choose(chunk)));
      return stream.write(chunk);
    };
  };
  return { decoder, decode: (bytes) => decoder()(bytes) };
}

export async function* decodedChunks(
  file: SourceFile,
  encoding: TextEncoding,
  onShare?: OnShare,
): AsyncIterable<string> {
  const decode = encoding.decoder();
  for await (const { buffer, byteOffset, byteLength } of file.chunks(onShare)) {
    yield decode(Buffer.from(buffer, byteOffset, byteLength));
  }
}
