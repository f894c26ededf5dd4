import { isUtf8 } from 'node:buffer';
import { parseDbf, parseShp } from 'shpjs';
import { wholeOf } from '../files/source-file.ts';
import { LIMITS } from '../limits.ts';
import { featureTable } from './features.ts';
import type { ReadFormat } from './table.ts';

const SHP_HEADER_BYTES = 100;

/** The library trusts the counts in a file, and a damaged count would keep it busy for good. */
function checkCounts(shp: Buffer, dbf: Buffer | undefined): void {
  for (let at = SHP_HEADER_BYTES; at + 12 <= shp.length;) {
    const bytes = 2 * shp.readInt32BE(at + 4);
    const type = shp.readInt32LE(at + 8) % 10;
    const counts =
      type > 1 ? [shp.readUInt32LE(at + 44), type === 8 ? 0 : shp.readUInt32LE(at + 48)] : [];
    at += 8 + bytes;
    if (bytes < 4 || at > shp.length || counts.some((count) => count > bytes))
      throw new Error('a shape is cut short');
  }
  if (dbf && dbf.readUInt32LE(4) * Math.max(1, dbf.readUInt16LE(10)) > dbf.length)
    throw new Error('its .dbf is cut short');
}

/** A .shp with the .dbf, .prj and .cpg beside it, in a folder or a zip archive. */
export const read: ReadFormat = async ({ file, companion }, { settings }) => {
  const part = async (extension: string): Promise<Buffer | undefined> => {
    const found = await companion(extension);
    return found && wholeOf(found, LIMITS.documentBytes);
  };
  const [shp, dbf] = [await wholeOf(file, LIMITS.documentBytes), await part('dbf')];
  checkCounts(shp, dbf);
  const guessed = dbf && isUtf8(dbf.subarray(dbf.readUInt16LE(8))) ? 'utf-8' : 'windows-1252';
  const encoding = (await part('cpg')) ?? Buffer.from(settings.encoding ?? guessed);
  const records = dbf ? parseDbf(dbf, encoding) : [];
  const features = parseShp(shp).map((geometry, at) => ({
    type: 'Feature' as const,
    geometry,
    properties: records[at] ?? {},
  }));
  return [featureTable(file, features, (await part('prj'))?.toString().trim() || undefined)];
};
